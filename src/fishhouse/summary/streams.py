"""Densities at electrofished sites."""

from fishhouse.errors import counted
from fishhouse.results.rows import Row, grouped, having, is_sound, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import during, listed, plain, uncapitalised
from fishhouse.summary.readings import reading
from fishhouse.summary.sentences import Sentence, meaning, said

DENSITIES = {"density_per_100m2": "fish per 100 m²", "density_per_100m": "fish per 100 m of stream"}


def measure(stock: Subject) -> str | None:
    """By area, unless more of the sites have a length."""
    counts = {name: len(stock.indicator(name)) for name in DENSITIES}
    return max(counts, key=counts.__getitem__) if any(counts.values()) else None


def density(stock: Subject) -> list[Sentence]:
    """Every site of the last year counts: those with few fish are the doubtful ones."""
    name = measure(stock)
    if not name or not (fish := reading(stock, name, last_only=True, keep_all=True)):
        return []
    claim = f"There were {fish.value(DENSITIES[name])}{fish.when}."
    doubtful = [row for row in fish.rows if not is_sound(row)]
    because = ""
    if doubtful and len(fish.rows) > 1:
        because = (
            f"at {len(doubtful)} of them {uncapitalised(meaning(stock, doubtful[0]['status']))}"
        )
    return [said(stock, claim, "site_densities", *fish.rows, because=because)]


def is_by_pass(subject: Subject, gear: str | None) -> bool:
    """Whether a gear's sets are passes, which the catch rates count as net-nights."""
    return bool(subject.rows("site_densities", select="species, gear", gear=gear))


def site_trends(stock: Subject) -> list[Row]:
    rows = stock.rows("indicator_trends", "site is not null and life_stage is null", by="site")
    rows = having(rows, "sen_slope")
    by_measure = ([row for row in rows if row["indicator"] == name] for name in DENSITIES)
    return max(by_measure, key=len)


def density_trends(stock: Subject, *, only_changes: bool = False) -> list[Sentence]:
    rows = site_trends(stock)
    sentences = []
    for direction, verb in (("falling", "fallen"), ("rising", "risen")):
        for alike in grouped([row for row in rows if row["direction"] == direction], "status"):
            sites = listed((plain(row["site"]) for row in alike), most=3)
            years = during(min(r["first_year"] for r in alike), max(r["last_year"] for r in alike))
            claim = f"The density of {stock.name} has {verb}{years} at {sites}"
            claim += f" ({len(alike)} of {len(rows)} sites)." if len(rows) > 1 else "."
            alarm = f"falling at {counted(len(alike), 'site')}" * (direction == "falling")
            sentences.append(said(stock, claim, "indicator_trends", *alike, alarm=alarm))
    if sentences or only_changes or not (rows := sound(rows)):
        return sentences
    claim = (
        f"No change can be shown in the density of {stock.name} at {counted(len(rows), 'site')}."
    )
    return [said(stock, claim, "indicator_trends", *rows)]
