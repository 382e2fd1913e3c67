"""What a sentence or a section is about: a stock, a water, a species, or all that was chosen."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import duckdb

from fishhouse.errors import FishhouseError, suggestion
from fishhouse.results.marts import OUTDATED, Marts
from fishhouse.results.rows import Row, natural
from fishhouse.results.wording import plain
from fishhouse.settings.names import name_key

Choice = Mapping[str, Sequence[str]]
"""Waterbodies, each with its species."""

ByName = dict[tuple[str | None, str | None], list[Row]]


@dataclass
class Shelf:
    """The chosen waters' rows. Each query is run once for all of them, and its rows are shared."""

    marts: Marts
    choice: Choice
    _read: dict[tuple[str, str, str], ByName] = field(default_factory=dict)

    def read(self, mart: str, where: str, select: str) -> ByName:
        if (mart, where, select) not in self._read:
            self._read[mart, where, select] = self._by_name(self._fetch(mart, where, select))
        return self._read[mart, where, select]

    def _fetch(self, mart: str, where: str, select: str) -> list[Row]:
        if self.marts.is_empty(mart):
            return []
        rows = f"from {self.marts.table(mart)} where ({where}) and waterbody = any(?)"
        query = f"select waterbody, {select} {rows} group by all" if select else rows
        try:
            return self.marts.fetch(f"{query} order by all", list(self.choice))
        except duckdb.BinderException as error:
            raise FishhouseError(OUTDATED.format(f"a column of {mart}")) from error

    def _by_name(self, rows: list[Row]) -> ByName:
        named: ByName = {}
        for row in rows:
            water, species = row["waterbody"], row.get("species")
            if species is None or species in self.choice[water]:
                for key in {(water, species), (water, None), (None, species), (None, None)}:
                    named.setdefault(key, []).append(row)
        return named


@dataclass(frozen=True)
class Subject:
    shelf: Shelf
    waterbody: str | None = None
    species: str | None = None
    """None is every chosen one."""

    @property
    def marts(self) -> Marts:
        return self.shelf.marts

    @property
    def name(self) -> str:
        if self.species == "unknown":
            return "unnamed fish"
        if self.species is None and self.waterbody == "unknown":
            return "Unnamed water"
        return plain(self.waterbody if self.species is None else self.species)

    def rows(
        self, mart: str, where: str = "true", *, by: str = "", select: str = "", **equal: object
    ) -> list[Row]:
        """Sorted on the columns named in `by`. With `select`, grouped by its plain columns."""
        rows = self.shelf.read(mart, where, select).get((self.waterbody, self.species), [])
        rows = [row for row in rows if all(row[name] == equal[name] for name in equal)]
        if columns := by.split():
            rows.sort(key=lambda row: [natural(row[column]) for column in columns])
        return rows

    def indicator(self, name: str) -> list[Row]:
        """Of all life stages together. A water's own are those of the whole community."""
        return self.rows("indicators", "life_stage is null", indicator=name, species=self.species)

    def question(self, name: str) -> Row | None:
        return next(iter(self.rows("readiness", question=name)), None)

    @cached_property
    def waters(self) -> list["Subject"]:
        choice = self.shelf.choice
        names = choice if self.waterbody is None else [self.waterbody]
        return [
            replace(self, waterbody=water)
            for water in names
            if self.species is None or self.species in choice[water]
        ]

    @cached_property
    def stocks(self) -> list["Subject"]:
        return [
            replace(water, species=species)
            for water in self.waters
            for species in self.shelf.choice[str(water.waterbody)]
            if self.species in (None, species)
        ]

    @property
    def is_whole(self) -> bool:
        """Whether none of a water's species was left out by the choice."""
        counts = self.rows("readiness", select="count(distinct species) as species_n")
        return all(row["species_n"] == len(self.stocks) for row in counts)

    @property
    def has_community(self) -> bool:
        return len(self.stocks) > 1 and self.is_whole


def everything(marts: Marts, choice: Choice) -> Subject:
    return Subject(Shelf(marts, choice))


def batches(choice: Choice, waters_n: int) -> Iterator[Choice]:
    waters = list(choice)
    for start in range(0, len(waters), waters_n):
        yield {water: choice[water] for water in waters[start : start + waters_n]}


def choose(marts: Marts, waterbodies: Sequence[str], species: Sequence[str]) -> Choice:
    """Waters in the order of their names, and each one's species from the most caught down."""
    known = marts.fetch(
        f"""select waterbody, species, coalesce(fish_n, 0) as fish_n
        from (
            select waterbody, species from {marts.table("readiness")}
            union select waterbody, null from {marts.table("communities")}
            union select waterbody, null from {marts.table("temperature_means")}
        )
        left join (
            select waterbody, species, sum(fish_n) as fish_n
            from {marts.table("catches")} group by all
        ) using (waterbody, species)
        where waterbody is not null"""
    )
    if not known:
        raise FishhouseError("The warehouse holds no results. Load data, then build.")
    waters = _named(waterbodies, {row["waterbody"] for row in known}, "waterbody")
    kinds = _named(species, {row["species"] for row in known} - {None}, "species")
    known.sort(key=lambda row: (natural(row["waterbody"]), -row["fish_n"], natural(row["species"])))
    choice: dict[str, list[str]] = {}
    for row in known:
        if row["waterbody"] in waters and row["species"] in kinds:
            choice.setdefault(row["waterbody"], []).append(row["species"])
        elif row["waterbody"] in waters and not species:
            choice.setdefault(row["waterbody"], [])
    if not choice:
        raise FishhouseError("None of these species has results in these waterbodies.")
    return choice


def _named(wanted: Sequence[str], known: set[str], kind: str) -> set[str]:
    folded = {name_key(name) for name in wanted}
    found = {name for name in known if name_key(name) in folded}
    for name in wanted:
        if name_key(name) not in map(name_key, found):
            raise FishhouseError(
                f'There are no results for the {kind} "{name}".{suggestion(name, known)}'
            )
    return found or known
