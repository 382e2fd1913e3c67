"""How a stock's fish grow, mature and die."""

import math

from fishhouse.results.rows import Row, grouped, having, largest, sound, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import listed, percent, plain, rough, size_of, whole
from fishhouse.summary.readings import reading
from fishhouse.summary.sentences import Sentence, said

SIGNIFICANT = 0.05
SOME_FISH = 5
WORTH_TELLING = 0.03
"""With many fish, a smaller difference in length is significant too."""


def mean_lengths(stock: Subject) -> list[Row]:
    """By age over all surveys, for the commonest kind of length. Rings do not say which kind."""
    rows = stock.rows(
        "age_distributions",
        "is_recommended and key_source = 'own' and age + mean_length_mm is not null and fish_n > 0",
        select="species, length_type, age, sum(fish_n) as fish_n, "
        "weighted_avg(mean_length_mm, fish_n) as length_mm",
        by="age",
    ) or stock.rows(
        "back_calculated_lengths",
        "is_main and annulus = 1 and age + capture_length_mm is not null",
        select="species, 'unspecified' as length_type, age, count(*) as fish_n, "
        "avg(capture_length_mm) as length_mm",
        by="age",
    )
    return max(grouped(rows, "length_type"), key=lambda each: total(each, "fish_n"), default=[])


def length_at_age(stock: Subject) -> list[Sentence]:
    """At the youngest and the oldest age with some fish: what the catch held, not an estimate."""
    if not (means := [row for row in mean_lengths(stock) if row["fish_n"] >= SOME_FISH]):
        return []
    ends = (
        f"{whole(row['length_mm'])} mm at age {plain(row['age'])}" for row in (means[0], means[-1])
    )
    return [said(stock, f"The fish caught averaged {listed(ends)}.", "age_distributions")]


def growth(stock: Subject) -> list[Sentence]:
    length = reading(stock, "linf_mm")
    if not length or length.when:  # One survey's curve does not stand in for that of all.
        return []
    return length.said(f"Old fish approach a length of {length.value('mm', whole)}.")


def growth_among_waters(stock: Subject) -> list[Sentence]:
    rows = having(stock.rows("growth_comparisons", comparison="waterbody"), "relative_length")
    if not rows:
        return []
    row = max(rows, key=lambda each: each["fish_n"])
    peers = f"the {row['stocks_n']:,} waters together"
    if _side(row, "relative_length", 1):
        gap = row["relative_length"] - 1
        claim = f"At the same age, fish are {size_of(gap)} {'longer' if gap > 0 else 'shorter'}"
        claim += f" than in {peers}."
    else:
        claim = f"Length at age cannot be told from that in {peers}."
    return [said(stock, claim, "growth_comparisons", row)]


def growth_within(stock: Subject) -> list[Sentence]:
    """The sexes, and the earlier and later years, where they differ."""
    rows = having(sound(stock.rows("growth_comparisons")), "relative_length")
    sentences = []
    for pair in grouped(rows, "comparison length_type"):
        first = pair[0]
        is_tested = first["comparison"] != "waterbody" and first["p_value"] is not None
        if is_tested and len(pair) == 2 and first["p_value"] < SIGNIFICANT:
            short, long = sorted(pair, key=lambda row: row["relative_length"])
            name = "{} fish" if first["comparison"] == "sex" else "fish of {}"
            gap = long["relative_length"] / short["relative_length"] - 1
            longer, shorter = (name.format(plain(row["stock"])) for row in (long, short))
            claim = f"At the same age, {longer} are about {size_of(gap)} longer than {shorter}."
            sentences += [said(stock, claim, "growth_comparisons", *pair)] * (gap >= WORTH_TELLING)
    return sentences


def growth_years(stock: Subject) -> list[Sentence]:
    return _standing_out(
        stock,
        "growth_effect",
        0,
        ("Growth was good in {}", "it was poor in {}", "Growth was poor in {}"),
        "No year stands out for its growth.",
    )


def year_classes(stock: Subject) -> list[Sentence]:
    return _standing_out(
        stock,
        "year_class_strength",
        1,
        ("Strong year classes hatched in {}", "weak ones in {}", "Weak year classes hatched in {}"),
        "No year class stands out.",
    )


def _standing_out(
    stock: Subject, indicator: str, usual: float, forms: tuple[str, str, str], otherwise: str
) -> list[Sentence]:
    """The years whose limits leave out the usual value, in the longest sound series."""
    rows = having(sound(stock.indicator(indicator)), "year")
    if not rows:
        return []
    rows = sorted(largest(rows, "gear fleet"), key=lambda row: row["year"])
    high, low = (
        listed((str(row["year"]) for row in rows if _side(row, "value", usual) == side), most=12)
        for side in (1, -1)
    )
    clauses = [high and forms[0].format(high), low and forms[1 if high else 2].format(low)]
    claim = "; ".join(filter(None, clauses))
    return [said(stock, f"{claim}." if claim else otherwise, rows[0]["mart"], *rows)]


def _side(row: Row, column: str, usual: float) -> int:
    lower, upper = row[f"{column}_lower"], row[f"{column}_upper"]
    return int(lower is not None and lower > usual) - int(upper is not None and upper < usual)


def maturity(stock: Subject) -> list[Sentence]:
    length, age = reading(stock, "length_at_maturity_mm"), reading(stock, "age_at_maturity")
    if length and age and length.is_sound == age.is_sound and length.when == age.when:
        at = f"{length.value('mm', whole)}, and at {age.value('years')}"
        return length.said(f"Half are mature at {at}{length.when}.", age)
    return [
        sentence
        for each, unit, form in ((length, "mm", whole), (age, "years", rough))
        if each
        for sentence in each.said(f"Half are mature at {each.value(unit, form)}{each.when}.")
    ]


def condition(stock: Subject) -> list[Sentence]:
    weight, fulton = reading(stock, "wr"), reading(stock, "condition_factor")
    if weight and (weight.is_sound or not fulton):
        share = weight.value(form=_points)
        return weight.said(f"Fish weighed {share} of the standard for their length{weight.when}.")
    if fulton:
        value = fulton.value(form=lambda value: "" if value is None else f"{value:.2f}")
        return fulton.said(f"Condition, as Fulton's K, was {value}{fulton.when}.")
    return []


def large_fish(stock: Subject) -> list[Sentence]:
    if not (share := reading(stock, "corrected_psd", "psd")):
        return []
    rows = stock.rows("size_indices", "is_recommended and category in ('stock', 'quality')")
    least = {row["category"]: whole(row["length_from_mm"]) for row in rows}
    where = "in the water" if share.rows[0]["indicator"] == "corrected_psd" else "caught"
    return share.said(
        f"Of the fish {where} from {least['stock']} mm up, {share.value(form=_points)} had "
        f"reached {least['quality']} mm{share.when}."
    )


def mortality(stock: Subject) -> list[Sentence]:
    if not (z := reading(stock, "corrected_z", "z")):
        return []
    dying = z.value(form=lambda z: "" if z is None else percent(1 - math.exp(-max(z, 0))))
    claim = f"Going by the ages{z.when}, {dying} of the older fish die in a year, of all causes."
    if z.rows[0]["indicator"] == "z":
        claim += " That is not corrected for the sizes that the gear selects."
    return z.said(claim)


def _points(value: float | None) -> str:
    return "" if value is None else f"{value:.0f}%"
