"""What lives in a water, as far as its records show."""

from fishhouse.errors import counted
from fishhouse.results.rows import Row, grouped, having, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import during, listed, plain, whole
from fishhouse.summary.sentences import Sentence, said

YEARS = "min(year) as first_year, max(year) as last_year"
FEW_FISH = 10

# A mart of records, its rows that are fish, their number, and what was done to them.
KINDS = (
    ("catches", "true", "sum(fish_n)", "caught"),
    ("tag_events", "event = 'marked'", "sum(fish_n)", "marked and released"),
    ("back_calculated_lengths", "is_main and annulus = 1", "count(*)", "aged from rings"),
    ("harvests", "true", "sum(fish_n)", "harvested"),
)


def tallies(subject: Subject) -> list[tuple[str, str, list[Row]]]:
    """Each kind of record that there is: its mart, its verb, and a row for each species."""
    kinds = []
    for mart, where, number, verb in KINDS:
        rows = subject.rows(mart, where, select=f"species, {number} as fish_n, {YEARS}")
        if rows := [row for row in having(rows, "species") if row["fish_n"]]:
            kinds.append((mart, verb, sorted(rows, key=lambda row: -row["fish_n"])))
    return kinds


def span(rows: list[Row]) -> tuple[int | None, int | None]:
    dated = having(rows, "first_year")
    return (
        min((row["first_year"] for row in dated), default=None),
        max((row["last_year"] for row in dated), default=None),
    )


def fish_handled(stock: Subject) -> float:
    return max((total(rows, "fish_n") for *_, rows in tallies(stock)), default=0)


def is_rare(stock: Subject) -> bool:
    return 0 < fish_handled(stock) < FEW_FISH


def by_weight_of_evidence(water: Subject) -> list[Subject]:
    return sorted(water.stocks, key=lambda stock: -fish_handled(stock))


def handled(stock: Subject) -> list[Sentence]:
    return [
        said(stock, f"{_fish(total(rows, 'fish_n'))} {verb}{during(*span(rows))}.", mart)
        for mart, verb, rows in tallies(stock)
    ]


def scientific_name(stock: Subject) -> str:
    """Empty if it is unknown, or is the name that the data uses."""
    name = plain(stock.marts.scientific_names.get(str(stock.species)))
    return "" if name.casefold() == stock.name.casefold() else name


def inhabitants(water: Subject) -> list[Sentence]:
    """Each species is counted once, under the first kind of record that has it."""
    stocks = {stock.species: stock for stock in water.stocks}
    sentences = []
    for mart, verb, rows in tallies(water):
        if not (rows := [row for row in rows if row["species"] in stocks]):
            continue
        named = [stocks.pop(row["species"]) for row in rows]
        claim = f"{_fish(total(rows, 'fish_n'))} {verb}{during(*span(rows))}"
        if mart == "catches" and span(rows)[0] is None and len(water.rows("surveys")) > 1:
            claim += f" in {len(water.rows('surveys')):,} surveys"
        if len(rows) == 1:
            claim += f": {named[0].name}."
        else:
            counts = (
                f"{each.name} ({whole(row['fish_n'])})"
                for each, row in zip(named, rows, strict=True)
            )
            claim += f": {listed(counts, most=7)}."
        sentences.append(said(named, claim, mart))
    sentences += _missing_lately(water)
    if others := list(stocks.values()):
        claim = f"There are {'also ' * bool(sentences)}records of "
        sentences.append(said(others, f"{claim}{listed(s.name for s in others)}.", "readiness"))
    if not water.is_whole:
        sentences.append(said(water, "The water's other species are left out here.", "readiness"))
    return sentences or [said(water, "No fish are recorded.", "catches")]


def _missing_lately(water: Subject) -> list[Sentence]:
    """Species that were once common, and that the last three years' sets did not catch."""
    sentences = []
    for stock in water.stocks:
        select = "species, year, sum(fish_n) as fish_n"
        years = stock.rows("cpue", "is_recommended and year is not null", select=select, by="year")
        lately = [row["fish_n"] for row in years[-3:]]
        if lately == [0, 0, 0] and total(years, "fish_n") >= FEW_FISH:
            last = max(row["year"] for row in years if row["fish_n"])
            sentences.append(said(stock, f"No {stock.name} has been caught since {last}.", "cpue"))
    return sentences


def basis(water: Subject) -> list[Sentence]:
    rated = "is_recommended and coalesce(fish_per_net_night, fish_per_100m2, fish_per_effort) >= 0"
    if not (rows := water.rows("communities", rated)):
        return []
    sets = counted(int(total(rows, "sets_n")), "set")
    surveys = counted(len(grouped(rows, "survey")), "survey")
    return [said(water, f"The catch rates rest on {sets} in {surveys}.", "communities")]


def _fish(number: float) -> str:
    return "1 fish was" if number == 1 else f"{whole(number)} fish were"
