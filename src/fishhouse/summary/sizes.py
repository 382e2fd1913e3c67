"""The lengths of the catch."""

from itertools import accumulate

from fishhouse.results.rows import Row, grouped, key_of, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import plain, survey_name, whole
from fishhouse.summary.sentences import Sentence, said

SAMPLE = "survey gear fleet effort_source length_type"
ENOUGH = 30

# These are about the correction, and leave the catch itself sound.
CATCH_IS_SOUND = ("no_curve", "low_selectivity", "mixed_materials")


def as_caught(row: Row) -> Row:
    """A class with wide limits still shows what was counted, unless a few fish stand for many."""
    is_counted = row["status"] == "too_wide" and row["fish_n"] <= 3 * row["measured_n"]
    return row | {"status": "ok"} if is_counted or row["status"] in CATCH_IS_SOUND else row


def samples(stock: Subject) -> list[list[Row]]:
    where = "is_recommended and length_from_mm + length_to_mm is not null"
    by_sample = grouped(stock.rows("length_distributions", where), SAMPLE)
    return [sorted(each, key=lambda row: row["length_from_mm"]) for each in by_sample]


def comparable(by_sample: list[list[Row]]) -> list[list[Row]]:
    """Those that show a shape, if any does, of the gear and fleet of the last and largest."""
    large = [each for each in by_sample if total(each, "measured_n") >= ENOUGH] or by_sample
    kinds = [key_of(each[0], "gear fleet length_type") for each in large]
    last = large and kinds[large.index(max(large, key=_recency))]
    return [each for each, kind in zip(large, kinds, strict=True) if kind == last]


def _recency(sample: list[Row]) -> tuple[float, float]:
    return sample[0]["year"] or 0, total(sample, "fish_n")


def lengths(stock: Subject) -> list[Sentence]:
    if not (by_sample := comparable(samples(stock))):
        return []
    rows = max(by_sample, key=_recency)
    if not (shares := total(rows, "share")):
        return []
    below = list(accumulate((row["share"] or 0) / shares for row in rows))
    low, high = (
        next(r for r, share in zip(rows, below, strict=True) if share >= at) for at in (0.1, 0.9)
    )
    survey = survey_name(rows[0])
    when = f" in {survey}" if survey == plain(rows[0]["year"]) else f" in survey {survey}"
    claim = (
        f"Most of the {whole(total(rows, 'measured_n'))} fish measured{when * bool(survey)} were "
        f"{plain(low['length_from_mm'])} to {plain(high['length_to_mm'])} mm long, and the "
        f"longest {plain(rows[-1]['length_from_mm'])} to {plain(rows[-1]['length_to_mm'])} mm."
    )
    return [said(stock, claim, "length_distributions", *map(as_caught, rows))]
