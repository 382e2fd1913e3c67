"""The sets of a file that holds their catches too."""

import numpy as np

from fishhouse.load.converting import phrases
from fishhouse.load.problems import Integers, Mask
from fishhouse.load.questions import Keys, Question
from fishhouse.load.recognising.draft import Draft
from fishhouse.load.recognising.reaches import SIZES
from fishhouse.load.recognising.sample import Sample
from fishhouse.text.sql import identifier

EFFORT = ("soak_hours", "nets_n", "effort", "net_area_m2", *SIZES)
SIGNS = ("species", "length_mm", "weight_g", "age", "total_weight_g")
SHARED = ("waterbody", "survey", "year", "month", "gear", "fleet", "site")


def sets_mapping(fish: Draft, neighbours: list[Keys]) -> Keys | None:
    """If there is one, the catches get its key."""
    sample, form = fish.sample, fish.form
    sets = Draft.of(sample, form, "net_sets")
    area = sample.first("area_ha")
    if area and _has_passes(fish) and not sets.has("area_m2") and sample.has_numbers(area):
        sets.headers["area_m2"] = [area]
    sets.take_answers()
    for name in SHARED:
        if name in fish.constants and name in sets.table.columns:
            sets.constants[name] = fish.constants[name]
        elif name in fish.headers and name in sets.table.columns:
            sets.headers[name] = fish.headers[name]
    if not (key := _key(fish, sets)):
        return None
    if not _is_wanted(fish, sets, key, neighbours):
        return None
    groups = _groups(sample, [*fish.headers.get("waterbody", []), *_year(fish), *key])
    groups[
        ~np.logical_or.reduce([sample.known(cell) | sample.cells(cell).blank() for cell in key])
    ] = -1
    for name, cells in list(sets.headers.items()):
        # A gap in a column that the sets can do without must not make one set two.
        has_gaps = name in (*SHARED, *EFFORT, "set_at", "lifted_at", "mesh_bar_mm")
        is_constant = all(
            _is_constant(sample, cell, groups, but_for_gaps=has_gaps) for cell in cells
        )
        if name not in SHARED[:3] and not is_constant:
            del sets.headers[name]
    if len(groups) < 3 * len(np.unique(groups)) and "wide" not in fish.keys:
        sets.drop("mesh_bar_mm")  # so few fish may all have met one panel of a net with many
    fish.headers["set_id"] = sets.headers["set_id"] = key
    named = " or ".join(f"{identifier(cell)} is not null" for cell in key)
    sets.keys |= {"where": named, "distinct": True}
    sets.keys["ignore"] = sets.unused()
    if lost := _lost(fish):
        sets.keys["skip"] = lost
    fish.keys["ignore"] = [*fish.keys.get("ignore", []), *(sets.used() - fish.used())]
    fish.keys["ignore"].sort(key=sample.header.index)
    fish.spoken_for |= sets.used()
    return sets.mapping()


def _is_wanted(fish: Draft, sets: Draft, key: list[str], neighbours: list[Keys]) -> bool:
    has_effort = sets.has(*EFFORT) or len(sets.headers.get("lifted_at", ())) > 1
    is_complete = ("wide" in fish.keys and "length_mm" not in fish.headers) or _has_empty(fish, key)
    # Sets that were taken from another file of catches are not those of this one.
    of_fish = {
        (each["path"], each.get("sheet")) for each in neighbours if each["table"] == "catches"
    }
    lists = [each for each in neighbours if each["table"] == "net_sets"]
    lists = [each for each in lists if (each["path"], each.get("sheet")) not in of_fish]
    has_sign = is_complete or has_effort
    is_plain = not has_sign if lists else is_complete
    if is_plain and fish.form.given("sets") is None:
        return not lists
    text = "Are the sets to be taken from this file too?"
    text += " Another file gives sets already." if lists else ""
    choices = {
        "yes": "it has a row for every set; if empty ones are absent, CPUE is too high",
        "no": "they are in a file of their own, or are not known",
    }
    is_listed = any(each.get("columns", {}).get("set_id", key[-1]) == key[-1] for each in lists)
    likely = "yes" if has_sign and not is_listed else "no"
    line = fish.sample.sheet.header_line
    question = Question("sets", text, choices, likely, line, is_optional=not has_sign)
    return fish.form.ask(question) == "yes"


def _key(fish: Draft, sets: Draft) -> list[str]:
    """What tells the sets apart: their number, with the date if numbers are used again."""
    sample, days = fish.sample, sets.headers.get("set_at", sets.headers.get("lifted_at", []))
    if numbers := fish.headers.get("set_id"):
        groups = _groups(sample, [*fish.headers.get("waterbody", []), *_year(fish), *numbers])
        parts = [*days[:1], *fish.headers.get("site", []), *fish.headers.get("gear", [])]
        return [*(cell for cell in parts if not _is_constant(sample, cell, groups)), *numbers]
    sites, passes = fish.headers.get("site", []), fish.headers.get("pass", [])
    if sites and days and (len(days) > 1 or sets.has(*EFFORT)):
        return [*sites, *days, *passes]
    if sites and _has_passes(fish) and (sets.has(*SIZES) or fish.form.given("sets") == "yes"):
        return [*sites, *days, *passes]
    return []


def _has_passes(fish: Draft) -> bool:
    return fish.has("pass") or fish.keys.get("wide", {}).get("into") == "pass"


def _year(fish: Draft) -> list[str]:
    return fish.headers.get("survey", fish.headers.get("year", []))


def _groups(sample: Sample, headers: list[str]) -> Integers:
    """A number for each row's values, with blanks and ditto marks taken from above."""
    columns = []
    for header in headers:
        rows = np.maximum.accumulate(
            np.where(_is_written(sample, header), np.arange(len(sample.known(header))), 0)
        )
        columns.append(sample.cells(header).index[rows])
    return np.ravel(np.unique(np.array(columns), axis=1, return_inverse=True)[1])


def _is_written(sample: Sample, header: str) -> np.ndarray:
    is_ditto = sample.matches(header, phrases.whole(phrases.DITTO))
    return np.asarray(~sample.cells(header).blank() & ~is_ditto)


def _is_constant(
    sample: Sample, header: str, groups: Integers, *, but_for_gaps: bool = True
) -> bool:
    rows = groups >= 0
    if but_for_gaps:
        rows &= sample.known(header) & _is_written(sample, header)
    pairs = np.unique(np.array([groups[rows], sample.cells(header).index[rows]]), axis=1)
    return len(np.unique(pairs[0])) == len(pairs[0])


def _rows_with_fish(fish: Draft) -> Mask:
    sample = fish.sample
    no_catch = phrases.whole(phrases.NO_CATCH, phrases.NONE, phrases.LOST)
    has_fish = np.zeros(len(sample.columns[0].index), bool)
    for cell in (cells[0] for name, cells in fish.headers.items() if name in SIGNS):
        has_fish |= sample.known(cell) & ~sample.matches(cell, no_catch)
    if counts := fish.headers.get("fish_n"):
        values = sample.numbers(counts[0])
        has_fish = (has_fish & (values != 0)) | (values > 0)
    return has_fish


def _lost(fish: Draft) -> Keys:
    """By header, the remarks that say that a set without fish was not fished."""
    sample, found = fish.sample, {}
    for cell in sample.header:
        if (
            rows := sample.matches(cell, phrases.whole(phrases.LOST)) & ~_rows_with_fish(fish)
        ).any():
            found[cell] = sample.cells(cell).take(rows).values.to_pylist()
    return found


def _has_empty(fish: Draft, key: list[str]) -> bool:
    """Whether some set has a row without a fish, as only a file meant to list them all has."""
    sample, has_fish = fish.sample, _rows_with_fish(fish)
    groups = _groups(sample, [*fish.headers.get("waterbody", []), *key])
    is_numbered = sample.known(key[-1]) & sample.matches(key[-1], r"\d")
    for cell in _lost(fish):
        is_numbered &= ~sample.matches(cell, phrases.whole(phrases.LOST))
    return bool(has_fish.any() and (is_numbered & ~np.isin(groups, groups[has_fish])).any())
