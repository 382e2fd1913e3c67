"""Widens --select, so that no table of a partial build is older than what it is made from."""

import re
from collections.abc import Iterable
from itertools import product

from fishhouse.building.ingredients import Ingredients
from fishhouse.project.selectors import current_selectors


def with_descendants(selectors: Iterable[str]) -> list[str]:
    """dbt's selectors, in which a space is a union and a comma an intersection."""

    def widened(criterion: str) -> str:
        return criterion if criterion.startswith("@") else re.sub(r"\+\d*$", "", criterion) + "+"

    return [
        ",".join(map(widened, criteria))
        for each in " ".join(selectors).split()
        for criteria in product(*map(current_selectors, each.split(",")))
    ]


def changed_since(last: Ingredients, now: Ingredients) -> list[str] | None:
    """Selectors for what differs, or None if the last warehouse is no base for a partial build."""
    own_changes = {place for place, _ in last.workspace_files.items() ^ now.workspace_files.items()}
    if last.options_sha256 != now.options_sha256 or not own_changes <= now.workspace_files.keys():
        return None
    tables = {file.input_table for file in set(last.sources) ^ set(now.sources)}
    changed = {f"source:fishhouse_inputs.{table}" for table in tables}
    if tables:
        changed |= {"source:fishhouse_loads", "source:fishhouse_workspace.source_files"}
    if last.settings != now.settings:
        changed.add("source:fishhouse_workspace.*setting_rules")
    for place in own_changes:
        if re.fullmatch(r"(models|tests)/[\w/]+\.sql", place):
            changed.add(f"path:{place}")
        elif any(each.startswith("models/") for each in now.workspace_files):
            changed.add("path:models/workspace")
    return sorted(changed)
