"""The dbt project: inside an installed package, or at the root of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = _PACKAGE / "dbt_project"

DBT_PROJECT = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parents[1]

# A workspace's folder, and where its files go among ours.
PLACES = {
    "models": "models/workspace",
    "macros": "macros/workspace",
    "tests": "tests/sql/workspace",
}
# The databases of the sources in models/0_inputs. A host project may have one named `raw`.
RAW, WORKSPACE = "fishhouse_raw", "fishhouse_workspace"
# Environment variables by which a build steers the dbt plugin.
ONE_CORE, POOL, THRIFTY = "FISHHOUSE_ONE_CORE", "FISHHOUSE_POOL", "FISHHOUSE_THRIFTY"
SUFFIXES = {".csv", ".md", ".py", ".sql", ".toml", ".yaml", ".yml"}


def project_files() -> dict[str, Path]:
    """Our files, by their place in the project."""
    files = {name: DBT_PROJECT / name for name in ("dbt_project.yml", "profiles.yml")}
    for folder in ("macros", "models", "seeds", "tests/sql"):
        files |= _files(DBT_PROJECT / folder, folder)
    return files


def workspace_files(root: Path) -> dict[str, Path]:
    """A user's own models, macros and tests, by the place that they get in the project."""
    files: dict[str, Path] = {}
    for folder, place in PLACES.items():
        files |= _files(root / folder, place)
    return files


def _files(folder: Path, place: str) -> dict[str, Path]:
    return {
        f"{place}/{file.relative_to(folder).as_posix()}": file
        for file in sorted(folder.rglob("*"))
        if file.suffix in SUFFIXES and file.is_file() and not file.name.startswith(".")
    }
