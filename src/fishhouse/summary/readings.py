"""Which of an indicator's rows speak for a stock today."""

from collections.abc import Sequence
from dataclasses import dataclass

from fishhouse.results.rows import Row, grouped, is_sound, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import Form, estimate, label, plain, rough
from fishhouse.summary.sentences import Sentence, said


@dataclass(frozen=True)
class Reading:
    subject: Subject
    rows: Sequence[Row]
    """One row; or several that cannot be put in order, of which the range is given."""
    when: str
    """With a leading space, or empty."""
    is_dated: bool = False
    """Whether later years were passed over."""

    @property
    def is_sound(self) -> bool:
        return all(map(is_sound, self.rows))

    def value(self, unit: str = "", form: Form = rough) -> str:
        if len(self.rows) == 1:
            return estimate("value", form, unit)(self.rows[0])
        values = [row["value"] for row in self.rows]
        ends = dict.fromkeys((form(min(values)), form(max(values))))
        return f"{' to '.join(ends)} {unit}".strip()

    def said(self, claim: str, *others: "Reading | None") -> list[Sentence]:
        rows = [row for each in (self, *others) if each for row in each.rows]
        claim += " Later estimates are in doubt." * self.is_dated
        return [said(self.subject, claim, self.rows[0]["mart"], *rows)]


def reading(
    subject: Subject,
    *indicators: str,
    like: Reading | None = None,
    mart: str | None = None,
    last_only: bool = False,
    keep_all: bool = False,
) -> Reading | None:
    """The estimate over all surveys, or else that of the last year that has a sound one.

    Of several indicators, it is the first that is sound then. `like` keeps to the same samples.
    A catch rate is `last_only`: a collapse makes it doubtful, and an older year would hide that.
    """
    rows = [row for name in indicators for row in subject.indicator(name)]
    rows = [row for row in rows if mart in (None, row["mart"])]
    if like:
        rows = [row for row in rows if _sample(row) in map(_sample, like.rows)]
        return Reading(subject, rows, like.when) if len(rows) == len(like.rows) else None
    if not rows:
        return None
    pooled = [row for row in rows if row["survey"] is None and row["year"] is None]
    year = _last_year(rows if last_only else sound(rows) or rows)
    current = pooled or [row for row in rows if row["year"] == year]
    chosen = grouped(current if keep_all else sound(current) or current, "indicator")[0]
    rivals_n = len({_sample(row) for row in current})
    when = _when(chosen, rivals_n, len(grouped(rows, "gear fleet")) > 1)
    return Reading(subject, chosen, when, not pooled and year != _last_year(rows))


def _last_year(rows: Sequence[Row]) -> int | None:
    return max((row["year"] for row in rows if row["year"] is not None), default=None)


def _sample(row: Row) -> tuple[object, ...]:
    return row["survey"], row["year"], row["gear"], row["fleet"], row["site"]


def _when(rows: Sequence[Row], rivals_n: int, has_fleets: bool) -> str:
    first = rows[0]
    year = "" if first["year"] is None else f" in {first['year']}"
    if len(rows) > 1:
        kinds = (f"{key}s" for key in ("site", "survey") if len(grouped(rows, key)) == len(rows))
        kind = next(kinds, "samples")
        if len(rows) < rivals_n:
            return f" across the {len(rows)} sound {kind} of {rivals_n}{year}"
        return f" across {len(rows)} {kind}{year}"
    if first["survey"] not in (None, "unknown") and (not year or rivals_n > 1):
        year = f" in survey {plain(first['survey'])}"
    if first["site"] is not None:
        return f" at {plain(first['site'])}{year}"
    fleet = label("gear fleet")(first)
    return year + (f" ({fleet})" if fleet and has_fleets else "")
