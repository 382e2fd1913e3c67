"""A mapping held against a file's header: which cells fill which column, and in what unit."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from fishhouse.config.sources import UNDECIDED, WIDE_NAME, Column, Source
from fishhouse.errors import suggestion
from fishhouse.load import units
from fishhouse.load.cells import POINT, cell_text, folded
from fishhouse.load.converting.feeds import DATES, NUMBERS, Feed, own_terms, unit_and_measure
from fishhouse.load.expressions import Expression, wide_headers, with_wide_name
from fishhouse.load.header import HeaderError, key, misspelt, own_column, place_of
from fishhouse.load.problems import Problem, UnreadableError, quoted
from fishhouse.load.reading.sheet import Sheet
from fishhouse.project.inputs import InputColumn, InputTable

LABELS = ("year", "month", "pass", "mesh_bar_mm", "length_class_mm", "latitude", "longitude")
"""Numbers that name something, and are never added up."""


@dataclass
class Plan:
    table: InputTable
    header: list[str]
    """The sheet's, then the columns that joins lend, then one for each expression."""
    own_width: int
    """That of the sheet."""
    feeds: list[Feed] = field(default_factory=list)
    wide: list[list[Feed]] = field(default_factory=list)
    """For each wide name: the feed of that name, then those of its cells."""
    expressions: dict[int, Expression] = field(default_factory=dict)
    condition: Expression | None = None
    unused: list[str] = field(default_factory=list)

    def every_feed(self) -> list[Feed]:
        return [*self.feeds, *(feed for feeds in self.wide for feed in feeds)]

    def places(self) -> set[int]:
        """Those that are read from files."""
        feeds = self.every_feed()
        places = {feed.unit_place for feed in feeds if feed.unit_place is not None}
        for each in filter(None, [self.condition, *self.expressions.values()]):
            places |= set(each.places.values())
        return places.union(*(feed.places for feed in feeds)) - set(self.expressions)

    def places_of(self, *names: str) -> list[int]:
        """The sheet's own columns that fill these directly."""
        feeds = [feed for feed in self.every_feed() if feed.target.name in names]
        places = [place for feed in feeds for place in feed.places if place < self.own_width]
        return list(dict.fromkeys(places))

    def amount_places(self) -> list[int]:
        """Those that a row of totals would sum or average, also by way of an expression."""
        columns = self.table.columns.values()
        names = [each.name for each in columns if each.type in NUMBERS and each.name not in LABELS]
        places = self.places_of(*names)
        for feed in (each for each in self.every_feed() if each.target.name in names):
            for place in set(feed.places) & set(self.expressions):
                places += [
                    at for at in self.expressions[place].places.values() if at < self.own_width
                ]
        return list(dict.fromkeys(places))

    def is_read(self, name: str) -> bool:
        """Whether a column comes from the file, and not from a constant or a wide layout."""
        return any(feed.target.name == name and feed.places for feed in self.feeds)

    def label(self, name: str) -> str:
        return next(self.header[feed.places[0]] for feed in self.feeds if feed.target.name == name)


def make_plan(source: Source, table: InputTable, sheet: Sheet, header: list[str]) -> Plan:
    """`header` is the sheet's, followed by the columns that joins lend."""
    if faults := _mapping_faults(source, table):
        raise UnreadableError(*(Problem(0, fault) for fault in faults))
    plan = Plan(table, list(header), len(sheet.header))
    into = source.wide.into if source.wide else None
    patterned = {name: rules for name, rules in source.columns.items() if _is_patterned(rules)}
    for name, rules in source.columns.items():
        if name != into and name not in patterned:
            with _noted(faults):
                plan.feeds.append(_feed(table.columns[name], rules, plan))
    for name, value in source.constants.items():
        plan.feeds.append(Feed(table.columns[name], Column(), constant=cell_text(value)))
    if source.where is not None:
        with _noted(faults):
            plan.condition = Expression.of(source.where, header)
    ignored = {key(name) for name in source.ignore}
    steering = {key(name) for name in [*source.only, *source.skip]}
    steering |= {key(name) for join in source.join for name in join.on}
    free = {
        place: cell
        for place, cell in enumerate(sheet.header)
        if place not in sheet.unnamed and key(cell) not in ignored
    }
    if into:
        others = [cell for place, cell in free.items() if place not in plan.places()]
        others = [cell for cell in others if not (own_column(cell, table) or key(cell) in steering)]
        with _noted(faults):
            plan.wide = _wide_feeds(source, plan, patterned, others)
    given = {*source.columns, *source.constants, into}
    taken, feeds = plan.places(), plan.every_feed()
    # A column that is only part of a key or an expression still fills the column of its name.
    keys = [feed for feed in feeds if feed.target.type == "varchar" and len(feed.places) > 1]
    renamed = {at for feed in feeds if feed not in keys for at in (*feed.places, feed.unit_place)}
    for place, cell in free.items():
        own = own_column(cell, table)
        is_shared = place in taken
        if place in renamed or (is_shared and (not own or own in given)):
            continue
        if own is None and key(cell) in steering | set(map(key, source.key)):
            continue
        if own is None or own in given:
            plan.unused.append(cell)
        elif not any(feed.target.name == own for feed in plan.feeds):
            like = units.own_unit(own)
            unit = like and units.stated_unit(cell, like)
            feed = Feed(table.columns[own], Column(), (place,), unit=unit, is_lenient=is_shared)
            plan.feeds.append(feed)
        elif not is_shared:
            faults.append(f"The column {own} appears twice.")
    given |= {feed.target.name for feed in plan.feeds}
    faults += _unknown_columns(plan.unused, source, table, given)
    faults += [
        f"{table.name} needs the column {name}."
        for name, column in table.columns.items()
        if column.required and name not in given
    ]
    if source.distinct and "fish_n" in table.columns and not given & {"fish_id", "tag_id"}:
        faults.append("distinct would drop fish that only look alike. Map their id, or remove it.")
    if not faults and not plan.places():
        named = ", ".join(map(quoted, plan.unused[:60]))
        faults.append(f"No column of the file is mapped to {table.name}. It has: {named}.")
    if faults:
        raise UnreadableError(*(Problem(sheet.header_line, fault) for fault in faults))
    return plan


@contextmanager
def _noted(faults: list[str]) -> Iterator[None]:
    try:
        yield
    except HeaderError as error:
        faults.append(str(error))


def _is_patterned(rules: Column) -> bool:
    return any(WIDE_NAME in name for name in [*rules.column, rules.sql or ""])


def _mapping_faults(source: Source, table: InputTable) -> list[str]:
    into = [source.wide.into] if source.wide else []
    faults = [
        f"Its mapping fills {name}, which is not a column of {table.name}."
        + (suggestion(name, table.columns) or f" It has: {', '.join(table.columns)}.")
        for name in [*source.columns, *source.constants, *into]
        if name not in table.columns
    ]
    faults += [
        f"Its mapping gives {name} as a constant and from the file."
        for name in source.constants
        if name in source.columns or name in into
    ]
    faults += [
        f'Its mapping needs {name}: a constant in place of "?", or a header under `columns`.'
        for name, value in source.constants.items()
        if value == UNDECIDED
    ]
    if bool(into) != any(map(_is_patterned, source.columns.values())):
        faults.append('`wide` goes with a column whose name holds {}, such as fish_n = "M{}".')
    if into and table.name == "net_sets":
        faults.append("Each set needs a line of its own, so net_sets cannot be wide.")
    return faults


def _unknown_columns(
    unused: list[str], source: Source, table: InputTable, given: set[str | None]
) -> list[str]:
    """Without a mapping, a header that looks like a misspelt column stops the load."""
    free = [name for name in table.columns if name not in given]
    return [
        f"{quoted(cell)} is not a column of {table.name}. Did you mean {meant}? A source can map "
        "it under `columns`, or list it under `ignore`."
        for cell in unused
        if not (source.columns or own_column(cell, table)) and (meant := misspelt(cell, free))
    ]


def _wide_feeds(
    source: Source,
    plan: Plan,
    patterned: dict[str, Column],
    free: list[str],
) -> list[list[Feed]]:
    assert source.wide
    target = plan.table.columns[source.wide.into]
    names = [cell_text(name).replace(POINT, ".") for name in source.wide.names]
    if not names:
        patterns = [each for rules in patterned.values() for each in rules.column]
        patterns += [each for rules in patterned.values() for each in wide_headers(rules.sql or "")]
        names = _wide_names([each for each in patterns if WIDE_NAME in each], free, target)
    rules = source.columns.get(target.name, Column())
    feeds = []
    for name in names:
        label = f"the headers of {target.name}"
        unit, is_stretched = unit_and_measure(target, rules, [], label)
        text = re.sub("[.,]", POINT, name) if target.type in NUMBERS else name
        feeds.append([Feed(target, rules, constant=text, unit=unit, is_stretched=is_stretched)])
        for column, each in patterned.items():
            spelt = [pattern.replace(WIDE_NAME, name) for pattern in each.column]
            sql = each.sql and with_wide_name(each.sql, name)
            spelt_rules = each.model_copy(update={"column": spelt, "sql": sql})
            feeds[-1].append(_feed(plan.table.columns[column], spelt_rules, plan))
    return feeds


def _wide_names(patterns: list[str], free: list[str], target: InputColumn) -> list[str]:
    name = r"(\d[\d.,]*)" if target.type in NUMBERS else "(.+?)"
    names: dict[str, str] = {}
    for pattern in patterns:
        before, _, after = (re.escape(part.strip()) for part in pattern.partition(WIDE_NAME))
        for cell in free:
            if found := re.fullmatch(rf"{before} ?{name} ?{after}", cell, re.IGNORECASE):
                names.setdefault(folded(found[1]), found[1])
    if not patterns:
        raise HeaderError("No header holds {}, so list its values under wide.names.")
    if not names:
        raise HeaderError(f"No header fits {quoted(patterns[0])}.")
    if totals := [each for each in names if re.match(r"(grand )?(total|sum$|summa$|all$)", each)]:
        raise HeaderError(
            f"{quoted(totals[0])} looks like a sum of other columns, not a {target.name}. "
            "List its columns under `ignore`, or the right ones under wide.names."
        )
    return list(names.values())


def _feed(target: InputColumn, rules: Column, plan: Plan) -> Feed:
    header = plan.header[: len(plan.header) - len(plan.expressions)]
    unit_place = place_of(rules.unit_column, header) if rules.unit_column else None
    if rules.sql is not None:
        expression = Expression.of(rules.sql, header)
        named = [header[place] for place in expression.places.values()]
        stated = own_terms(target, rules, named)
        unit, is_stretched = unit_and_measure(target, stated, [], quoted(rules.sql))
        plan.expressions[len(plan.header)] = expression
        plan.header.append(rules.sql)
        return Feed(target, rules, (len(plan.header) - 1,), None, unit, unit_place, is_stretched)
    if rules.column == [UNDECIDED]:
        raise HeaderError(f'Name the column of {target.name} in place of "?", or remove that line.')
    most = 4 if target.type in DATES else 1 if target.type == "boolean" else len(header)
    if not 1 <= len(rules.column) <= most:
        raise HeaderError(f"{target.name} cannot be made of {len(rules.column)} columns.")
    if target.type in NUMBERS and len(rules.column) > 1 and not rules.combine:
        raise HeaderError(f'{target.name} has several columns: set combine = "sum" or "first".')
    if rules.combine and target.type not in NUMBERS:
        raise HeaderError(f"{target.name} is not a number, so it takes no `combine`.")
    places = tuple(place_of(name, header) for name in rules.column)
    cells = [header[place] for place in places]
    unit, is_stretched = unit_and_measure(target, rules, cells, quoted(cells[0]))
    return Feed(target, rules, places, None, unit, unit_place, is_stretched)
