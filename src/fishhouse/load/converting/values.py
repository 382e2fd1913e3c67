"""The cells of a feed into the typed values of its column."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.config.sources import Source
from fishhouse.load import units
from fishhouse.load.cells import Cells, cell_text, folded, key_of, mask
from fishhouse.load.converting import dates, numbers
from fishhouse.load.converting.ambiguities import date_order_doubt, decimal_doubt
from fishhouse.load.converting.evidence import BLANK_COUNT
from fishhouse.load.converting.feeds import DATES, NUMBERS, Feed
from fishhouse.load.converting.phrases import UNKNOWN
from fishhouse.load.converting.plan import Plan
from fishhouse.load.converting.records import Records
from fishhouse.load.converting.unknown_codes import nines_doubt, word_doubt
from fishhouse.load.converting.words import MATURITY, TRUTHS, spellings
from fishhouse.load.problems import Fault, Mask, quoted
from fishhouse.load.questions import Doubt, Question
from fishhouse_udfs.arrays import Floats

MIDNIGHT = datetime.min.time()
ROUNDED_ID = r"^\d[.,]\d+[eE]\+\d\d$"


@dataclass(frozen=True)
class Part:
    """One column of the file, with its missing codes and look-ups applied."""

    label: str
    cells: Cells
    text: pa.Array
    """For each of the cells' values; NULL where it is unknown."""


@dataclass
class Converter:
    source: Source
    plan: Plan
    records: Records
    faults: list[Fault] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    periods: dict[str, pa.Array] = field(default_factory=dict)
    """The year and month of the dates that have no day."""
    untimed: dict[str, Mask] = field(default_factory=dict)
    """For a column of dates and times: the rows that lack the time."""
    zones: dict[str, Floats] = field(default_factory=dict)
    """For a query's column of times: the minutes by which each row's clock was ahead of UTC."""
    _parts: dict[int, list[Part]] = field(default_factory=dict)
    _moments: dict[int, tuple[Part, list[dates.Moment]]] = field(default_factory=dict)

    def values(self, feed: Feed) -> pa.Array:
        before = len(self.faults)
        values = self._values(feed)
        found = [replace(each, column=feed.target.name) for each in self.faults[before:]]
        self.faults[before:] = [] if feed.is_lenient else found
        return values

    def _values(self, feed: Feed) -> pa.Array:
        target = feed.target
        if target.type in NUMBERS:
            return self._number(feed)
        if target.type in DATES:
            return self._moment(feed)
        parts = self.parts(feed)
        if target.type == "boolean":
            words = TRUTHS | (MATURITY if target.name == "mature" else {})
            known = pc.index_in(pc.utf8_lower(parts[0].text), pa.array(list(words)))
            truths = pa.array(list(words.values())).take(known)
            self._expect(parts[0], mask(truths.is_valid()), "true or false", feed)
            return truths.take(parts[0].cells.index)
        return key_of([self._text(feed, part).take(part.cells.index) for part in parts])

    def parts(self, feed: Feed) -> list[Part]:
        if id(feed) not in self._parts:
            given = [(self.plan.header[at], self.records.cells[at]) for at in feed.places]
            if feed.constant is not None:
                given = [(feed.target.name, Cells.repeated(feed.constant, len(self.records.lines)))]
            self._parts[id(feed)] = [self._part(feed, *each) for each in given]
        return self._parts[id(feed)]

    def _part(self, feed: Feed, label: str, cells: Cells) -> Part:
        rules, target = feed.rules, feed.target
        blank = mask(pc.equal(cells.values, ""))
        codes = [*rules.missing, *self.source.missing] if feed.places else []
        missing = cells.among(codes if target.type == "varchar" else [*codes, *UNKNOWN])
        if target.type in NUMBERS and codes:
            # -999 also stands for -999.0.
            numeric = numbers.read_as(pa.array([cell_text(code) for code in codes]), ".")
            unpadded = pc.replace_substring_regex(cells.values, r"[.,](0|00|0000+)$", "")
            missing |= np.isin(numbers.read_as(unpadded, "."), numeric)
        part = Part(label, cells, pc.if_else(pa.array(blank | missing), None, cells.values))
        if rules.codes:
            known = pc.index_in(cells.folded(), pa.array([folded(code) for code in rules.codes]))
            meanings = pa.array(
                [cell_text(each) or None for each in rules.codes.values()], "string"
            )
            is_coded = mask(known.is_valid())
            if not rules.keep_other_codes:
                self._expect(part, is_coded, f"among the `codes` of {target.name}")
            others = part.text if rules.keep_other_codes else None
            part = Part(label, cells, pc.if_else(known.is_valid(), meanings.take(known), others))
            missing &= ~is_coded
        if target.type in NUMBERS and "default" in target.meta and feed in self.plan.feeds:
            self._blame_unknown_amount(feed, part, missing & ~blank)
        return part

    def _blame_unknown_amount(self, feed: Feed, part: Part, values: Mask) -> None:
        name, doubt = feed.target.name, None
        if not values.any() or (name == "fish_n" and self.source.answers.blank_count):
            return
        if name == "fish_n":
            shown, line = self._first(part, values)
            text = f"{quoted(part.label)} is {quoted(shown)}. How many fish is such a row?"
            doubt = Doubt(Question("blank_count", text, BLANK_COUNT, "zero", line))
        why = f"but an unknown {name} would count as {feed.target.meta['default']}. Give a number"
        self._blame(part, values, f"{why}, in the cell or under `codes`", doubt=doubt)

    def _first(self, part: Part, values: Mask) -> tuple[str, int]:
        """The first cell that has one of these values, and its line."""
        row = int(values[part.cells.index].argmax())
        return part.cells.at(row), int(self.records.lines[row])

    def _blame(
        self, part: Part, values: Mask, why: str, *, stops: bool = False, doubt: Doubt | None = None
    ) -> None:
        if values.any():
            self.faults.append(
                Fault(
                    np.flatnonzero(values[part.cells.index]),
                    lambda row: f"{part.label} is {quoted(part.cells.at(row))}, {why}.",
                    stops,
                    doubt=doubt,
                )
            )

    def _expect(self, part: Part, is_read: Mask, expected: str, feed: Feed | None = None) -> None:
        """With the feed, words among the other values may be codes for unknown."""
        if (unread := mask(part.text.is_valid()) & ~is_read).any():
            lines = self.records.lines
            asked = self.source, part.label, part.cells, unread, lines
            doubt = word_doubt(feed, *asked) if feed else None
            self._blame(part, unread, f"which is not {expected}", doubt=doubt)

    def _text(self, feed: Feed, part: Part) -> pa.Array:
        text, choices = Cells(part.text, part.cells.index).plain(), feed.target.choices
        if choices:
            words = spellings(choices)
            known = pc.index_in(pc.utf8_lower(text), pa.array(list(words)))
            text = pa.array(list(words.values())).take(known)
            self._expect(part, mask(text.is_valid()), f"one of {', '.join(choices)}")
        elif feed.target.name.endswith("_id"):
            rounded = mask(pc.match_substring_regex(text, ROUNDED_ID))
            self._blame(part, rounded, "an identifier that a spreadsheet has rounded")
            if pc.all(pc.match_substring_regex(text[:1000], r"^\d+[.,]0$")).as_py():
                self.records.notes.append(
                    f"The ids under {quoted(part.label)} end in .0 and stay so: 1.0 will not "
                    "match 1 in another file."
                )
        if mask(pc.equal(text, "NA")).any():
            self.records.notes.append(
                f'"NA" under {quoted(part.label)} is kept as text. If it means unknown, list it '
                "under `missing`."
            )
        return text

    @cached_property
    def _decimal_marks(self) -> str:
        feeds = [
            each for each in self.plan.every_feed() if each.target.type in NUMBERS and each.places
        ]
        return self.source.decimal or numbers.decimal_marks(
            (part.text for feed in feeds for part in self.parts(feed)),
            has_decimal_points=self.records.scan.sheet.has_decimal_points,
        )

    def _number(self, feed: Feed) -> pa.Array:
        parts = self.parts(feed)
        if len(parts) == 1 and feed.unit_place is None:  # so each distinct value is converted once
            return self._typed(feed, self._numbers_of(feed, parts[0])).take(parts[0].cells.index)
        first, *others = [self._numbers_of(feed, part)[part.cells.index] for part in parts]
        for other in others:
            is_sum = feed.rules.combine == "sum"
            first = first + other if is_sum else np.where(np.isnan(first), other, first)
        return self._typed(feed, first)

    def _typed(self, feed: Feed, given: Floats) -> pa.Array:
        values = self._in_own_unit(feed, given)
        typed = pa.array(values, mask=np.isnan(values))
        return typed.cast(pa.int64(), safe=False) if feed.target.type == "bigint" else typed

    def _numbers_of(self, feed: Feed, part: Part) -> Floats:
        marks = self._decimal_marks if feed.places else "."
        values, in_doubt = numbers.read_numbers(part.text, marks)
        if in_doubt.any():
            why = 'which has two readings. Set decimal = "." or decimal = ","'
            doubt = decimal_doubt(*self._first(part, in_doubt))
            self._blame(part, in_doubt, why, stops=True, doubt=doubt)
        if (unread := np.isnan(values) & mask(part.text.is_valid()) & ~in_doubt).any():
            values[unread] = self._other_forms(feed, part.text.filter(unread))
        expected = "a number such as " + ("23,5" if marks == "," else "23.5")
        if feed.target.type == "bigint":
            # A spreadsheet's sum may be 7.000000000000001.
            is_whole = (abs(values - np.round(values)) < 1e-9) & (abs(values) < 1e12)
            values, expected = np.where(is_whole, np.round(values), np.nan), "a whole number"
        self._expect(part, ~np.isnan(values) | in_doubt, expected, feed)
        if feed in self.plan.feeds and feed.places and not feed.is_lenient:
            lines = self.records.lines
            if nines := nines_doubt(feed, self.source, part.label, part.cells, values, lines):
                self.doubts.append(nines)
        return values

    def _other_forms(self, feed: Feed, text: pa.Array) -> Floats:
        if feed.target.name == "age":  # 2+ is in its third summer, and two years old
            return numbers.read_as(pc.replace_substring_regex(text, r"^(\d+) ?\+$", r"\1"), ".")
        if feed.unit and feed.unit.name == "in":
            return numbers.fractions(text)
        if feed.unit and feed.unit.name == "hours":
            return numbers.clock_hours(text)
        return np.full(len(text), np.nan)

    def _in_own_unit(self, feed: Feed, values: Floats) -> Floats:
        own = units.own_unit(feed.target.name)
        if own and feed.unit_place is not None:
            cells = self.records.cells[feed.unit_place]
            converted = np.full(len(values), np.nan)
            spelt = [units.named(each) if each else feed.unit for each in cells.values.to_pylist()]
            for unit in {each for each in spelt if each and each.quantity == own.quantity}:
                rows = np.array([each == unit for each in spelt])[cells.index]
                converted[rows] = unit.into(own, values[rows])
            label, names = self.plan.header[feed.unit_place], units.names_like(own)
            self.faults.append(
                Fault(
                    np.flatnonzero(np.isnan(converted) & ~np.isnan(values)),
                    lambda row: f"{label} is {quoted(cells.at(row))}, which is not one of {names}.",
                )
            )
            values = converted
        elif own and feed.unit:
            values = feed.unit.into(own, values)
        return values / 2 if feed.is_stretched else values

    def _day_part(self, feed: Feed) -> tuple[Part, list[dates.Moment]]:
        """The date, which may be spread over a year, a month and a day."""
        if id(feed) not in self._moments:
            parts = self.parts(feed)
            day = parts[0]
            if len(parts) >= 3:
                columns = [part.text.take(part.cells.index).fill_null("") for part in parts[:3]]
                cells = Cells.of(pc.binary_join_element_wise(*columns, "-"))
                text = pc.if_else(pc.equal(cells.values, "--"), None, cells.values)
                day = Part(", ".join(part.label for part in parts[:3]), cells, text)
            end = feed.target.name == "lifted_at"
            texts = [each or "" for each in day.text.to_pylist()]
            if len(parts) >= 3:
                texts = [each if re.match(r"\d{4}-", each) else "" for each in texts]
            from_1904 = self.records.scan.sheet.counts_from_1904
            moments = [dates.read_moment(each, end=end, from_1904=from_1904) for each in texts]
            self._moments[id(feed)] = day, moments
        return self._moments[id(feed)]

    @cached_property
    def _calendar(self) -> dates.Calendar:
        feeds = [feed for feed in self.plan.every_feed() if feed.target.type in DATES]
        moments = (moment for feed in feeds for moment in self._day_part(feed)[1])
        sheet = self.records.scan.sheet
        order = self.source.date_order or sheet.date_order
        is_standard = sheet.is_darwin_core or "eventDate" in sheet.header or bool(sheet.keys)
        calendar = dates.Calendar.of(moments, order, are_standard=is_standard)
        if calendar.common_zone is not None:
            hours = calendar.common_zone / 60
            self.records.notes.append(f"The zones differ, so all times are moved to UTC{hours:+g}.")
        elif calendar.takes_zones and sheet.keys:
            self.records.notes.append(
                "Times are as the database's clock shows them, which may be UTC. For the lake's "
                "own dates and times, convert them in the query."
            )
        elif calendar.takes_zones:
            self.records.notes.append("Times are kept as the clock showed them, without the zone.")
        return calendar

    def _moment(self, feed: Feed) -> pa.Array:
        day, moments = self._day_part(feed)
        readings = [self._calendar.readings(moment) for moment in moments]
        counts = np.array([len(each) for each in readings], int)
        if (counts > 1).any():
            why = 'which has more than one reading. Set date_order = "dmy", "mdy" or "ymd"'
            doubt = date_order_doubt(*self._first(day, counts > 1))
            self._blame(day, counts > 1, why, stops=True, doubt=doubt)
        is_date = feed.target.type == "date"
        expected = "a date such as 2024-08-31" + ("" if is_date else " or 2024-08-31 18:30")
        self._expect(day, (counts > 0) | self._periods(feed, day, counts == 0), expected, feed)
        settled = [each.pop() if len(each) == 1 else None for each in readings]
        values = pa.array(settled, pa.timestamp("us")).take(day.cells.index)
        if len(parts := self.parts(feed)) in (2, 4):
            time = parts[-1]
            clocks = dates.read_times([each or "" for each in time.text.to_pylist()])
            is_read = np.array([each is not None for each in clocks], bool)
            self._expect(time, is_read, "a time such as 18:30", feed)
            self.untimed[feed.target.name] = ~is_read[time.cells.index]
            since = pa.array([each or timedelta() for each in clocks], pa.duration("us"))
            values = pc.add(pc.floor_temporal(values, unit="day"), since.take(time.cells.index))
        elif feed.target.name in ("set_at", "lifted_at"):
            # A written 00:00 is midnight among other times. Where all have it, it is padding.
            is_midnight = np.array([not each or each.time() == MIDNIGHT for each in settled], bool)
            has_clock = mask(pc.match_substring(day.text, ":")) & ~is_midnight.all()
            self.untimed[feed.target.name] = (is_midnight & ~has_clock)[day.cells.index]
            if self.records.scan.sheet.keys and self._calendar.common_zone is None:
                zones = np.array([each.zone_minutes for each in moments], float)
                self.zones[feed.target.name] = zones[day.cells.index]
        return values.cast(pa.date32()) if is_date else values

    def _periods(self, feed: Feed, day: Part, unread: Mask) -> Mask:
        """Which values are a year or a month. They go to the columns of those names."""
        texts = pc.if_else(unread, day.text, None).to_pylist()
        has_year = "year" in self.plan.table.columns and feed in self.plan.feeds
        periods = [dates.read_period(each) if each and has_year else None for each in texts]
        if any(periods) and feed.target.name != "lifted_at":
            for place, name in enumerate(("year", "month")):
                values = pa.array([each and each[place] for each in periods], pa.int64())
                self.periods[name] = values.take(day.cells.index)
        return np.array([each is not None for each in periods], bool)
