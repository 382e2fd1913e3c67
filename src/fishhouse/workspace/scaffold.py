"""New workspaces."""

import json
import textwrap
from pathlib import Path

from pydantic.fields import FieldInfo

from fishhouse.errors import FishhouseError
from fishhouse.project.inputs import input_tables
from fishhouse.settings import Settings
from fishhouse.workspace import Workspace
from fishhouse.workspace.raw import open_raw

CONFIG_TEMPLATE = """\
# Files that `fishhouse build` loads when they are new or changed. A path is relative to this
# folder and may hold wildcards. `fishhouse load FILE` adds a source for a file with other headers
# than those in the templates folder.
#
# [[sources]]
# path = "data/catches_*.csv"
# table = "catches"
#
# A source may also be a query on a database, in place of a path:
#
# url = "sqlite:///data/fish.sqlite"
# query = "select * from fish"

# Severities or kinds in data_findings that stop a build, and findings whose data is right.
#
# [findings]
# fail_on = ["error"]
# vouched = [{{ finding = "implausible_age", file = "data/catches_2024.csv", value = 40 }}]

[settings]
{settings}
# Most settings can differ by species, by waterbody, or by both. The last of these wins.
#
# [settings.species."brown trout"]
# natural_mortality = 0.3
#
# [settings.waterbody."Long Lake"]
# length_class_mm = 20
#
# [settings.waterbody."Long Lake".species."brown trout"]
# natural_mortality = 0.25
"""


def create_workspace(folder: Path) -> Workspace:
    """An empty workspace. Files already in the folder stay as they are."""
    workspace = Workspace(folder.expanduser().resolve())
    if workspace.config.exists():
        raise FishhouseError(f"{folder} is already a workspace. Nothing was changed.")
    templates = workspace.root / "templates"
    templates.mkdir(parents=True, exist_ok=True)
    for name, table in input_tables().items():
        if not (template := templates / f"{name}.csv").exists():
            template.write_text(",".join(table.columns) + "\n", encoding="utf-8")
    with open_raw(workspace):
        pass
    settings = "\n".join(_commented(*each) for each in Settings.model_fields.items())
    workspace.config.write_text(CONFIG_TEMPLATE.format(settings=settings), encoding="utf-8")
    return workspace


def _commented(name: str, field: FieldInfo) -> str:
    text = f"{field.description} {'No default; for example:' if field.examples else ''}"
    value = field.examples[0] if field.examples else json.dumps(field.default)
    return "".join(f"# {line}\n" for line in [*textwrap.wrap(text, 96), f"{name} = {value}"])
