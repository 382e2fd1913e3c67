"""The half page with which a water opens."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest

from fishhouse.errors import counted
from fishhouse.results.findings import Findings
from fishhouse.results.rows import total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import listed
from fishhouse.summary import (
    abundance,
    biology,
    gaps,
    ranks,
    records,
    rules,
    status,
    streams,
    tags,
    trends,
)
from fishhouse.summary.sentences import Sentence, Teller, said

FACTS: tuple[Teller, ...] = (
    abundance.marked_abundance,
    abundance.biomass,
    abundance.density,
    streams.density,
    tags.exploitation,
    biology.mortality,
    biology.maturity,
    biology.growth_among_waters,
    biology.growth,
    tags.survival,
    tags.apparent_survival,
    tags.weir_survival,
    tags.returns,
    biology.large_fish,
    biology.condition,
    abundance.removals,
    tags.natural_mortality,
    tags.reporting,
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
    common = [stock for stock in stocks if not records.is_rare(stock)]
    rated = [water] if water.has_community else stocks * (len(stocks) == 1)
    present = records.inhabitants(water) + _each(rated, abundance.catch_rate)
    facts_by_stock = [_led(stock, facts(stock), len(stocks) > 1) for stock in common]
    if not (verdicts := status.verdicts(common)):
        # Without a verdict, the share that fishing kills comes nearest to one.
        killed = [
            each for told in facts_by_stock for each in told if each.mart == "tag_exploitation"
        ]
        verdicts = gaps.lack(stocks, "overfished") + killed
        facts_by_stock = [[each for each in told if each not in killed] for told in facts_by_stock]
    parts = [
        Part("species", "What lives here", present),
        Part("change", "What is changing", _changes(stocks) or gaps.lack(stocks, "trend")),
        Part("status", "Overfished or crowded?", verdicts + status.crowding(common)),
        Part("advice", "What to do", rules.advice(common) or gaps.lack(stocks, "length_limit")),
        Part("facts", "What else is known", _most_telling(facts_by_stock)),
    ]
    if all(each.mart == "readiness" for part in parts[1:-1] for each in part.sentences):
        parts.insert(1, replace(parts.pop(), heading="What is known"))
    told = [sentence for part in parts for sentence in part.sentences]
    nets = _each(stocks[:1], partial(gaps.design, only_if_short=True))[:1]
    parts += [
        Part("certainty", "How sure that is", _certainty(water, told, findings)),
        Part("next", "What to collect next", gaps.next_input(water) + nets),
    ]
    return _without_repeated_doubts([part for part in parts if part.sentences])


def _without_repeated_doubts(parts: list[Part]) -> list[Part]:
    last = ""
    for part in parts:
        for n, sentence in enumerate(part.sentences):
            if sentence.doubt and sentence.doubt == last:
                part.sentences[n] = replace(sentence, doubt="In doubt, as above.")
            last = sentence.doubt or last
    return parts


def _changes(stocks: Sequence[Subject]) -> list[Sentence]:
    catches = trends.changes(stocks)
    return catches + _each(stocks, partial(streams.density_trends, only_changes=bool(catches)))


def facts(stock: Subject) -> list[Sentence]:
    return [sentence for tell in FACTS for sentence in tell(stock)]


def _each(stocks: Sequence[Subject], tell: Teller) -> list[Sentence]:
    return [sentence for stock in stocks for sentence in tell(stock)]


def _led(stock: Subject, sentences: list[Sentence], is_named: bool) -> list[Sentence]:
    return [replace(each, lead=stock.name * is_named) for each in sentences]


def _most_telling(by_stock: list[list[Sentence]]) -> list[Sentence]:
    """Each species' best in turn. Doubtful facts are told only where there is no sound one."""
    # One thin site puts a range of densities in doubt.
    kept = [
        [each for each in told if not each.doubt or each.mart == "site_densities"]
        for told in by_stock
    ]
    turns = zip_longest(*(kept if any(kept) else by_stock))
    chosen = [each for turn in turns for each in turn if each][:FACTS_N]
    return [each for told in by_stock for each in told if each in chosen]


def _certainty(water: Subject, told: Sequence[Sentence], findings: Findings) -> list[Sentence]:
    sentences = records.basis(water)
    if any(each.doubt for each in told):
        sentences.append(said(water, "What is marked as in doubt is only a hint.", "statuses"))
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
