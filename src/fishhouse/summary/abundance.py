"""How many fish there are, and how many the gear catches."""

from fishhouse.errors import counted
from fishhouse.results.rows import grouped, having, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import during, estimate, plain, rough, whole
from fishhouse.summary import streams
from fishhouse.summary.readings import reading
from fishhouse.summary.sentences import Sentence, said


def catch_rate(subject: Subject) -> list[Sentence]:
    """For a stock, or for a water's species together."""
    if rate := reading(subject, "fish_per_net_night", last_only=True):
        claim = f"A net caught {rate.value('fish a night')}{rate.when}"
        if streams.is_by_pass(subject, rate.rows[0]["gear"]):
            claim = f"A pass caught {rate.value('fish')}{rate.when}"
        grams = reading(subject, "biomass_g_per_net_night", like=rate)
        if grams and grams.is_sound and len(grams.rows) == 1 and grams.rows[0]["value"]:
            claim += f", weighing {_weight(grams.rows[0]['value'])}"
        return rate.said(f"{claim}.")
    if rate := reading(subject, "fish_per_100m2", "fish_per_effort", last_only=True):
        return rate.said(f"The catch was {rate.value(rate.rows[0]['unit'])}{rate.when}.")
    return []


def _weight(grams: float) -> str:
    return f"{rough(grams / 1000)} kg" if grams >= 1000 else f"{rough(grams)} g"


def marked_abundance(stock: Subject, mart: str | None = None) -> list[Sentence]:
    """By whichever method has the last estimate, or by that of one mart."""
    if not (fish := reading(stock, "abundance", mart=mart)):
        return []
    claim = f"Marking shows {fish.value('fish')} of the sizes marked{fish.when}"
    density = reading(stock, "fish_per_ha", like=fish)
    if density and density.is_sound == fish.is_sound and len(density.rows) == 1:
        claim += f", or {rough(density.rows[0]['value'])} per hectare"
    return fish.said(f"{claim}.")


def removals(stock: Subject) -> list[Sentence]:
    rows = stock.rows("removal_estimates", "is_recommended", by="year survey")
    if streams.measure(stock) or not (known := having(rows, "abundance")):
        return []
    told = sound(known) or known
    if len(told) == 1:
        site = f"Site {plain(told[0]['site'])}" if told[0]["site"] else "The site"
        held = estimate("abundance", whole, "fish")(told[0])
        claim = f"{site} held {held}{during(told[0]['year'], told[0]['year'])}."
    else:
        numbers = [row["abundance"] for row in told]
        claim = (
            f"A site held {whole(min(numbers))} to {whole(max(numbers))} fish, in {len(told)} of "
            f"the {len(rows)} visits to {len(grouped(rows, 'site'))} sites."
        )
    return [said(stock, claim, "removal_estimates", *told)]


def biomass(stock: Subject) -> list[Sentence]:
    """The last years of a rebuilt stock are always in doubt, so the last sound one is told."""
    rows = having(stock.rows("stock_biomass", by="year"), "biomass_kg")
    if not rows:
        return []
    row = (sound(rows) or rows)[-1]
    claim = (
        f"In {row['year']} the fish from age {plain(row['first_age'])} up weighed "
        f"{estimate('biomass_kg', rough, 'kg')(row)}"
    )
    if row["density_kg_per_ha"] is not None:
        claim += f", or {rough(row['density_kg_per_ha'])} kg per hectare"
    later = " The later years are in doubt." * (row is not rows[-1])
    return [said(stock, f"{claim}.{later}", "stock_biomass", row)]


def density(stock: Subject) -> list[Sentence]:
    if not (fish := reading(stock, "fish_per_m3")):
        return []
    return fish.said(
        f"The layer that the nets fish held {fish.value('fish per m³')}{fish.when}. "
        "That depends on how the fish are taken to swim."
    )


def netted(stock: Subject) -> list[Sentence]:
    if not (rows := having(stock.rows("netted_abundance"), "abundance")):
        return []
    claim = (
        "Calibrated on a known population, the nets give numbers by length for "
        f"{counted(len(grouped(rows, 'survey')), 'survey')}. Of those {len(rows):,} numbers, "
        f"{len(sound(rows)):,} are sound."
    )
    return [said(stock, claim, "netted_abundance")]
