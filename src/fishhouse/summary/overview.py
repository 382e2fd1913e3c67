"""Several waters at a glance: what they hold, and which need attention."""

from dataclasses import dataclass

from fishhouse.errors import counted
from fishhouse.results.rows import Row, grouped, having, is_sound, largest, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import during, listed, size_of
from fishhouse.summary import gaps, records, status, streams, trends
from fishhouse.summary.biology import SIGNIFICANT
from fishhouse.summary.opening import Part
from fishhouse.summary.sentences import Sentence, said

MOST_SPECIES = 3
RANKS = {
    "catch_rank": ("fish_per_100m2", "fish_per_net_night", "fish_per_effort"),
    "growth_rank": ("relative_length",),
    "condition_rank": ("wr", "condition_factor"),
}
RANKED = f"status = 'ok' and indicator in {sum(RANKS.values(), ())}"


@dataclass(frozen=True)
class Concern:
    water: Subject
    sentences: list[Sentence]

    @property
    def reasons(self) -> str:
        by_stock: dict[str, dict[str, None]] = {}
        for each in self.sentences:
            name = Subject(self.water.shelf, None, each.species[0]).name
            by_stock.setdefault(name, {})[each.alarm + " (in doubt)" * bool(each.doubt)] = None
        return "; ".join(f"{name}: {', '.join(alarms)}" for name, alarms in by_stock.items())


def concerns(chosen: Subject) -> list[Concern]:
    """The waters with the most sound alarms come first."""
    found = [
        Concern(water, [each for stock in water.stocks for each in _judged(stock) if each.alarm])
        for water in chosen.waters
    ]
    return sorted(
        (each for each in found if each.sentences),
        key=lambda concern: -sum(not each.doubt for each in concern.sentences),
    )


def _judged(stock: Subject) -> list[Sentence]:
    if records.is_rare(stock):
        return []
    verdicts = status.overfishing(stock) + status.stunting(stock)
    return verdicts + trends.catch_trends(stock) + streams.density_trends(stock)


def overview(chosen: Subject) -> list[Part]:
    parts = [
        Part("waters", "What the data covers", _coverage(chosen)),
        Part("attention", "Which need attention", _attention(chosen)),
        Part("change", "What is changing", _directions(chosen) + trends.regional_trends(chosen)),
        Part("growth", "How growth compares", _growth(chosen)),
        Part("next", "What to collect next", _next_input(chosen)),
    ]
    return [part for part in parts if part.sentences]


def species_of(chosen: Subject) -> list[Subject]:
    """Across the waters, the most widespread first."""
    names = dict.fromkeys(stock.species for stock in chosen.stocks)
    species = [Subject(chosen.shelf, None, name) for name in names]
    return sorted(species, key=lambda each: (-len(each.waters), each.name))


def _coverage(chosen: Subject) -> list[Sentence]:
    species = species_of(chosen)
    years = during(*records.span([row for *_, rows in records.tallies(chosen) for row in rows]))
    claim = f"There are records of {counted(len(chosen.waters), 'water')}{years}"
    counts = (f"{each.name} (in {len(each.waters):,})" for each in species)
    return [
        said(chosen, f"{claim}: {listed(counts, most=7)}." if species else f"{claim}.", "readiness")
    ]


def judged(chosen: Subject) -> list[Subject]:
    return [water for water in chosen.waters if any(map(_can_be_judged, water.stocks))]


def at_a_glance(stock: Subject) -> Row:
    """A line of the index. A water without fish has one too."""
    tallies = [row for *_, rows in records.tallies(stock) for row in rows]
    series = trends.series_of(stock)
    ranks = {
        row["indicator"]: row["percentile"]
        for row, *others in grouped(
            stock.rows("waterbody_ranks", RANKED, species=stock.species), "indicator"
        )
        if not others
    }
    return {
        "species": stock.species and stock.name,
        "fish_n": tallies[0]["fish_n"] if tallies else None,
        "last_year": records.span(tallies)[1],
        "verdict": ", ".join(_verdicts(stock)) or None,
        "trend": trends.in_brief(series[0]) if series else None,
        **{
            name: next((ranks[each] for each in indicators if each in ranks), None)
            for name, indicators in RANKS.items()
        },
    }


def _verdicts(stock: Subject) -> list[str]:
    rows = [status.status_of(stock), *stock.rows("stunting_signs", verdict="stunted")]
    return [
        row["verdict"] + " (in doubt)" * (not is_sound(row) and row["verdict"] != status.UNDECIDED)
        for row in rows
        if row and stock.species and not records.is_rare(stock)
    ]


def _attention(chosen: Subject) -> list[Sentence]:
    if not (judged_n := len(judged(chosen))):
        claim = "This data cannot tell: no water has a trend in its catch rate or a verdict."
        return [said(chosen, claim, "readiness")]
    flagged_n = len(concerns(chosen))
    claim = (
        f"Of {counted(judged_n, 'water')} with a trend or a verdict, {flagged_n or 'none'} "
        f"{'show' if flagged_n > 1 else 'shows'} a sign of trouble."
    )
    if unknown_n := len(chosen.waters) - judged_n:
        claim += f" The data cannot tell for {unknown_n:,} more."
    return [said(chosen, claim, "cpue_trends")]


def _can_be_judged(stock: Subject) -> bool:
    return bool(trends.series_of(stock) or streams.site_trends(stock)) or status.is_judged(stock)


def _directions(chosen: Subject) -> list[Sentence]:
    rows = [series[0] for stock in chosen.stocks if (series := trends.series_of(stock))]
    if not rows:
        return []
    words = {"falling": "falls", "rising": "rises", "stable": "is stable", "unclear": "is unclear"}
    tallies = [
        f"{word} in {number:,}"
        for direction, word in words.items()
        if (number := sum(row["direction"] == direction for row in sound(rows)))
    ]
    if doubtful_n := len(rows) - len(sound(rows)):
        tallies.append(f"is in doubt in {doubtful_n:,}")
    claim = f"Of {counted(len(rows), 'stock')} with a series, the catch rate {listed(tallies)}."
    if len(rows) >= 20:
        claim += " Chance alone makes about one steady stock in 40 seem to fall."
    return [said(chosen, claim, "cpue_trends")]


def _growth(chosen: Subject) -> list[Sentence]:
    told = (each for species in species_of(chosen) for each in growth_range(species))
    return list(told)[:MOST_SPECIES]


def growth_range(species: Subject) -> list[Sentence]:
    rows = sound(species.rows("growth_comparisons", comparison="waterbody"))
    rows = largest(having(having(rows, "relative_length"), "p_value"), "length_type")
    if len(rows) < 2:
        return []
    slow, *_, fast = sorted(rows, key=lambda row: row["relative_length"])
    ends = slow["relative_length_upper"], fast["relative_length_lower"]
    if slow["p_value"] >= SIGNIFICANT or None in ends or ends[0] >= ends[1]:
        claim = f"Among {len(rows):,} waters, {species.name} show no clear difference in growth."
    else:
        best, worst = (Subject(species.shelf, row["waterbody"]).name for row in (fast, slow))
        gap = size_of(fast["relative_length"] / slow["relative_length"] - 1)
        claim = (
            f"Among {len(rows):,} waters, {species.name} grow best in {best}, where they are "
            f"about {gap} longer at the same age than in {worst}, the poorest."
        )
    return [said(species, claim, "growth_comparisons", slow, fast)]


def _next_input(chosen: Subject) -> list[Sentence]:
    lacks = chosen.rows("readiness", "next_input is not null", select="next_input, question")
    if not lacks:
        return []
    rows = largest(lacks, "next_input")
    unlock = gaps.Unlock(rows[0]["next_input"], sorted({row["question"] for row in rows}))
    waters = counted(len(grouped(rows, "waterbody")), "water")
    return [said(chosen, f"{gaps.gain(unlock)}, in up to {waters}.", "readiness")]
