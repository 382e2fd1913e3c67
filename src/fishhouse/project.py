"""Where the dbt project is: inside an installed package, or at the root of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = _PACKAGE / "dbt_project"

DBT_PROJECT = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parents[1]
