"""A list of electrofishing sites, which fills no table but lends their sizes to the passes."""

from dataclasses import dataclass

from fishhouse.load import units
from fishhouse.load.header import key, own_column
from fishhouse.load.questions import Keys
from fishhouse.load.recognising.form import Form
from fishhouse.load.recognising.rules import column_rules
from fishhouse.load.recognising.sample import Sample
from fishhouse.project.inputs import input_table

SIZES = ("area_m2", "site_length_m", "site_width_m")
OF_HAULS = ("pass", "set_id", "species", "fish_n", "effort", "weight_g", "age", "tag_id")
LINKS = ("site", "waterbody", "survey", "year", "DATE")
PREFIX = "site "


@dataclass(frozen=True)
class Reaches:
    sample: Sample
    sizes: dict[str, str]
    """The header for each column of net_sets."""

    @classmethod
    def of(cls, sample: Sample) -> "Reaches | None":
        table = input_table("net_sets")
        own = {own_column(cell, table): cell for cell in sample.header}
        if sample.first(*OF_HAULS) or own.keys() & set(OF_HAULS) or not sample.first("site"):
            return None
        plain = {"area_m2": sample.first("area_ha")}
        for cell in sample.header:
            if (words := units.words(cell)) in (["length", "m"], ["width", "m"]):
                plain[f"site_{words[0]}_m"] = cell
        found = {name: own.get(name) or sample.first(name) or plain.get(name) for name in SIZES}
        sizes = {name: cell for name, cell in found.items() if cell and sample.median(cell) > 0}
        has_fish = set(sample.meanings.get("length_mm", [])) - set(found.values())
        return cls(sample, sizes) if sizes and not has_fish else None

    def link(self, passes: Sample) -> dict[str, str]:
        """The headers of the passes and of the list by which each pass finds one row, if any do."""
        theirs = {key(cell): cell for cell in passes.header}
        alike = {theirs[key(cell)]: cell for cell in self.sample.header if key(cell) in theirs}
        meant = ((passes.first(name), self.sample.first(name)) for name in LINKS)
        named = {a: b for a, b in meant if a and b}
        ids = [{a: b} for a, b in alike.items() if units.words(a)[-1:] == ["id"]]
        candidates = [named] if passes.first("site") else []
        return next((on for on in [*candidates, *ids] if self._fits(on, passes)), {})

    def _fits(self, on: dict[str, str], passes: Sample) -> bool:
        rows, wanted = _keys(self.sample, list(on.values())), _keys(passes, list(on))
        listed = set(rows)
        return len(listed) == len(rows) and 2 * sum(each in listed for each in wanted) > len(wanted)

    def lent(self, file: Keys, on: dict[str, str], form: Form) -> Keys:
        """The keys that the passes' source gains."""
        columns = {}
        for name, cell in self.sizes.items():
            rules = column_rules(input_table("net_sets").columns[name], [cell], self.sample, form)
            assert isinstance(rules, dict)  # each size has a unit
            columns[name] = rules | {"column": PREFIX + cell}
        return {"join": [file | {"on": on, "prefix": PREFIX}], "columns": columns}


def _keys(sample: Sample, headers: list[str]) -> list[tuple[str, ...]]:
    """Those of the rows that have all their parts."""
    columns = (sample.cells(cell) for cell in headers)
    rows = zip(*(cells.plain().take(cells.index).to_pylist() for cells in columns), strict=True)
    return [row for row in rows if all(row)]
