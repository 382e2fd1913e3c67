"""The half page with which a water opens."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from fishhouse.errors import counted
from fishhouse.results.findings import Findings
from fishhouse.results.rows import total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import listed
from fishhouse.summary import abundance, biology, gaps, ranks, records, tags, trends, yields
from fishhouse.summary.sentences import Sentence, Teller, said

FACTS: tuple[Teller, ...] = (
    abundance.marked_abundance,
    abundance.biomass,
    abundance.density,
    tags.exploitation,
    biology.mortality,
    biology.maturity,
    biology.growth_among_waters,
    biology.growth,
    tags.survival,
    tags.weir_survival,
    tags.returns,
    biology.large_fish,
    biology.condition,
    abundance.removals,
    tags.natural_mortality,
    tags.movement,
    tags.tag_growth,
    biology.year_classes,
    ranks.standing,
    trends.other_trends,
    biology.growth_within,
    biology.growth_years,
)
"""From the most telling down. The opening has room for few."""
FACTS_N = 4


@dataclass(frozen=True)
class Part:
    key: str
    heading: str
    sentences: list[Sentence]


def opening(water: Subject, findings: Findings) -> list[Part]:
    stocks = records.by_weight_of_evidence(water)
    rate = _each(
        [water] if water.has_community else stocks * (len(stocks) == 1), abundance.catch_rate
    )
    parts = [
        Part("species", "What lives here", records.inhabitants(water) + rate),
        Part("change", "What is changing", trends.changes(stocks) or gaps.lack(stocks, "trend")),
        Part(
            "advice",
            "What to do",
            _each(stocks, yields.best_mesh) or gaps.lack(stocks, "best_mesh"),
        ),
        Part("facts", "What else is known", _most_telling(stocks)),
    ]
    told = [sentence for part in parts for sentence in part.sentences]
    parts += [
        Part("certainty", "How sure that is", _certainty(water, told, findings)),
        Part(
            "next",
            "What to collect next",
            gaps.next_input(water) + _each(stocks[:1], gaps.design)[:1],
        ),
    ]
    return [part for part in parts if part.sentences]


def facts(stock: Subject) -> list[Sentence]:
    return [sentence for tell in FACTS for sentence in tell(stock)]


def _each(stocks: Sequence[Subject], tell: Teller) -> list[Sentence]:
    return [sentence for stock in stocks for sentence in tell(stock)]


def _most_telling(stocks: Sequence[Subject]) -> list[Sentence]:
    """Each species' best in turn. A doubtful fact is told only where there is no sound one."""
    by_stock = [
        [replace(each, lead=stock.name * (len(stocks) > 1)) for each in facts(stock)]
        for stock in stocks
        if not records.is_rare(stock)
    ]
    kept = [[each for each in told if not each.doubt] for told in by_stock]
    turns = zip_longest(*(kept if any(kept) else by_stock))
    chosen = [each for turn in turns for each in turn if each][:FACTS_N]
    return [each for told in by_stock for each in told if each in chosen]


def _certainty(water: Subject, told: Sequence[Sentence], findings: Findings) -> list[Sentence]:
    sentences = records.basis(water)
    if doubtful_n := sum(bool(each.doubt) for each in told):
        claim = f"{counted(doubtful_n, 'statement')} above {'is' if doubtful_n == 1 else 'are'}"
        sentences.append(said(water, f"{claim} in doubt, and no ground for a rule.", "statuses"))
    if any(each.mart not in ("readiness", *(kind[0] for kind in records.KINDS)) for each in told):
        claim = "Brackets hold 95% limits. They allow for chance, not for wrong assumptions."
        sentences.append(said(water, claim, "statuses"))
    kinds = findings.get(water.waterbody, [])
    numbers = [
        f"{counted(int(number), severity)} ({effect})"
        for severity, effect in (("error", "left out of the results"), ("warning", "used as given"))
        if (number := total((kind for kind in kinds if kind["severity"] == severity), "findings_n"))
    ]
    if numbers:
        claim = f"Checks of the records found {listed(numbers)}."
        sentences.append(said(water, claim, "data_findings"))
    return sentences
