"""One dbt project of ours and a workspace's files. Where both use a name, ours gives way."""

import re
import shutil
from pathlib import Path, PurePosixPath

from fishhouse.project import project_files, workspace_files

PREFIX = "fishhouse_"
ASIDE = "fishhouse"
"""The schema of a mart whose name a workspace's model has."""
_MODEL_SUFFIXES = (".sql", ".py")


def copy_project(root: Path, copy: Path) -> Path:
    """dbt mislays its output when a model path leads out of the project, so both are copied."""
    shutil.rmtree(copy, ignore_errors=True)
    ours, theirs = project_files(), workspace_files(root)
    # One project needs no help to find its own models, and theirs may define `ref` too.
    del ours["macros/dbt/ref.sql"]
    texts = {place: file.read_text(encoding="utf-8") for place, file in ours.items()}
    for name in taken_names(root):
        texts = _without_model_name(texts, name)
    their_text = "".join(file.read_text("utf-8", errors="replace") for file in theirs.values())
    for kind, name in re.findall(r"{%-?\s*(macro|docs)\s+(\w+)", their_text):
        texts = _without_block_name(texts, kind, name)
    for place in texts | theirs:
        (copy / place).parent.mkdir(parents=True, exist_ok=True)
    for place, text in texts.items():
        (copy / place).write_text(text, encoding="utf-8")
    for place, file in theirs.items():
        shutil.copyfile(file, copy / place)
    return copy


def taken_names(root: Path) -> list[str]:
    """The names of our models and seeds that a model of the workspace has. DuckDB ignores case."""
    ours = {
        file.stem
        for place, file in project_files().items()
        if place.startswith(("models/", "seeds/")) and file.suffix in (".sql", ".csv")
    }
    theirs = {
        file.stem.lower()
        for place, file in workspace_files(root).items()
        if place.startswith("models/") and file.suffix in _MODEL_SUFFIXES
    }
    return sorted(ours & theirs)


def has_hooks(root: Path) -> bool:
    """Whether the workspace's files may do more to a warehouse than make their own tables."""
    files = workspace_files(root).values()
    return any(
        re.search(rb"hook|run_query|statement|adapter\.", each.read_bytes()) for each in files
    )


def _without_model_name(texts: dict[str, str], name: str) -> dict[str, str]:
    renamed = {}
    for place, text in texts.items():
        path = PurePosixPath(place)
        text = text.replace(f"ref('{name}')", f"ref('{PREFIX}{name}')")
        if path.suffix == ".yml":
            text = re.sub(rf"^(  - {{?name: ){name}\b", rf"\1{PREFIX}{name}", text, flags=re.M)
        elif path.stem == name and path.parts[0] in ("models", "seeds"):
            path = path.with_stem(PREFIX + name)
            if path.suffix == ".sql":
                schema = {"stg_": "staging", "int_": "intermediate"}.get(name[:4], ASIDE)
                text = f"{{{{ config(alias='{name}', schema='{schema}') }}}}\n{text}"
        renamed[str(path)] = text
    return renamed


def _without_block_name(texts: dict[str, str], kind: str, name: str) -> dict[str, str]:
    """Rename our macro or doc block, and its uses."""
    if not any(re.search(rf"{{%-? {kind} {name}\b", text) for text in texts.values()):
        return texts
    uses = (
        rf"(?<!test )\b{name}(?=\()"
        if kind == "macro"
        else rf"(?<=docs ){name}\b|(?<=doc\('){name}(?=')"
    )
    return {
        place: re.sub(
            r"{[{%].*?[%}]}", lambda tag: re.sub(uses, PREFIX + name, tag[0]), text, flags=re.S
        )
        for place, text in texts.items()
    }
