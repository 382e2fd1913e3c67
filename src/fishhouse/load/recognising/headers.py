"""Which headers fill which columns of a table."""

from dataclasses import dataclass, field

from fishhouse.load import units
from fishhouse.load.converting.feeds import DATES
from fishhouse.load.converting.words import MATURITY, TRUTHS, spellings
from fishhouse.load.header import own_column
from fishhouse.load.recognising.sample import Sample
from fishhouse.project.inputs import InputTable


@dataclass
class Guess:
    table: InputTable
    columns: dict[str, list[str]] = field(default_factory=dict)

    def used(self) -> set[str]:
        return {cell for cells in self.columns.values() for cell in cells}

    def lacks(self) -> list[str]:
        columns = self.table.columns
        return [name for name in columns if columns[name].required and name not in self.columns]


def own_guess(header: list[str], table: InputTable) -> Guess:
    guess = Guess(table)
    for cell in header:
        if own := own_column(cell, table):
            guess.columns.setdefault(own, [cell])
    return guess


def guess_columns(sample: Sample, table: InputTable) -> Guess:
    guess = own_guess(sample.header, table)
    offers = {name: cells[:1] for name, cells in sample.meanings.items()} | _moments(sample, table)
    if (maturity := sample.first("MATURITY")) and _is_two_valued(sample, maturity):
        offers.setdefault("mature", [maturity])
    if "event" in offers and not _names_events(sample, offers["event"][0]):
        del offers["event"]
    if "fish_n" not in table.columns and (number := sample.first("COUNT_OR_ID")):
        offers.setdefault("fish_id", [number])
    if "pass" in offers and (area := sample.first("area_ha")) and sample.has_numbers(area):
        offers.setdefault("area_m2", [area])
    if weighed := [cell for cell in sample.header if _is_weighed_catch(cell)]:
        offers.setdefault("total_weight_g", weighed[:1])
    taken = guess.used()
    for name, cells in offers.items():
        if name in table.columns and name not in guess.columns and not taken & set(cells):
            guess.columns[name] = cells
    meshes = guess.columns.get("mesh_bar_mm", []) if table.name == "net_sets" else []
    if meshes and meshes[0] not in taken and not sample.has_numbers(meshes[0]):
        del guess.columns["mesh_bar_mm"]  # such as "5-55", of a net with many
    # An empty column is not worth a question about its unit.
    for name, cells in list(guess.columns.items()):
        own, known = units.own_unit(name), sample.known(cells[0])
        if own and len(known) and not known.any() and not units.stated_unit(cells[0], own):
            del guess.columns[name]
    # "Run" may be a salmon run, and "Month" a name.
    for name in ("pass", "month", "year"):
        if (cells := guess.columns.get(name, [])) and cells[0] not in taken:
            values = sample.values(cells[0])
            if values and not any(value[0].isdigit() for value in values):
                del guess.columns[name]
    return guess


def _is_weighed_catch(header: str) -> bool:
    words = units.words(header)
    is_catch = words[:1] in (["catch"], ["fangst"], ["fångst"]) or words[:2] == ["total", "catch"]
    return is_catch and "/" not in header and words[-1] in ("g", "kg", "lb", "lbs")


def _is_two_valued(sample: Sample, header: str) -> bool:
    """A scale of stages is left alone: where it turns mature differs by agency."""
    values = {value.lower() for value in sample.values(header)}
    is_fishnet = header == "MAT" and values <= {"1", "2", "9"}
    return bool(values) and (is_fishnet or values <= {*TRUTHS, *MATURITY})


def _names_events(sample: Sample, header: str) -> bool:
    """An "Event" may as well be a sampling occasion."""
    words = spellings(["marked", "recaptured", "unmarked", "seen"])
    values = [value.lower() for value in sample.values(header)]
    return any(value in words or value in ("m", "r", "release", "released") for value in values)


def _moments(sample: Sample, table: InputTable) -> dict[str, list[str]]:
    def first(*names: str) -> list[str]:
        found = (sample.first(name) for name in names)
        return [cell for cell in found if cell and sample.known(cell).any()][:1]

    def timed(day: list[str], time: list[str]) -> list[str]:
        """A "Set time" may hold the date too."""
        has_date = time and sample.matches(time[0], r"(19[0-9]|20[0-9])\d").mean() > 0.5
        is_whole = has_date and sample.matches(time[0], r"\d[-/.]\d+[-/.]\d+[ T]").any()
        return time if is_whole else day and day + time

    if "lifted_at" in table.columns:
        set_day, lift_time = first("SET_DATE", "DATE"), first("LIFT_TIME")
        lift_day = first("LIFT_DATE") or (set_day if lift_time else [])
        moments = {
            "set_at": timed(set_day, first("SET_TIME", "TIME")),
            "lifted_at": timed(lift_day, lift_time),
        }
        return {name: cells for name, cells in moments.items() if cells}
    day = first("DATE", "LIFT_DATE", "SET_DATE")
    for column in (each for each in table.columns.values() if each.type in DATES):
        if cells := timed(day, first("TIME") if column.type == "timestamp" or not day else []):
            return {column.name: cells}
    return {}
