"""The sources proposed for files that have none, one proposal for each sheet."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from fishhouse.config import parse_source
from fishhouse.errors import FishhouseError
from fishhouse.load.cells import folded
from fishhouse.load.databases.result import Result
from fishhouse.load.problems import UnreadableError, quoted, refusal
from fishhouse.load.questions import Keys, Question, merged
from fishhouse.load.reading import workbook
from fishhouse.load.reading.formats import format_of, open_sheet, refusing, sheet_names
from fishhouse.load.reading.sheet import Sheet
from fishhouse.load.recognising.darwin_core import Table, darwin_core_mappings, row_type
from fishhouse.load.recognising.form import Form, items
from fishhouse.load.recognising.heading import heading_keys
from fishhouse.load.recognising.reaches import SIZES, Reaches
from fishhouse.load.recognising.recognise import YEAR, recognise
from fishhouse.load.recognising.sample import Sample
from fishhouse.load.vocabulary import knower
from fishhouse.workspace import Workspace

FILE_KEYS = ("decimal", "date_order", "encoding", "delimiter", "where", "bad_rows")
LIST_KEYS = ("missing", "fill_down", "ignore")
ROW_TYPES = re.compile("(?i)(extended)?measurementorfacts?|occurrences?|events?")
Answers = Mapping[tuple[str, str], str]
"""By scope and name. A scope is a file, a sheet, both with a # between, or empty for all."""


@dataclass(eq=False)
class Proposal:
    workspace: Workspace
    path: Path
    sheet: str | None
    answers: Answers
    mappings: list[Keys] = field(default_factory=list)
    form: Form = field(default_factory=lambda: Form({}))
    _read: tuple[Keys, Sample] | None = None

    @property
    def file(self) -> str:
        return self.workspace.name_of(self.path)

    @property
    def name(self) -> str:
        return f"{self.file}#{self.sheet}" if self.sheet else self.file

    @property
    def scopes(self) -> list[str]:
        """The narrowest last."""
        files = [self.path.name, self.file]
        sheets = [self.sheet, *(f"{each}#{self.sheet}" for each in files)] if self.sheet else []
        return ["", *files, *sheets]

    def data_of(self, mapping: Keys) -> Path | Result:
        return self.workspace.root / str(mapping["path"])

    def new_form(self) -> Form:
        given = ((scope, each) for scope in self.scopes for each in self.answers.items())
        return Form({name: value for scope, ((its, name), value) in given if its == scope})

    def make(self, neighbours: list[Keys], *, is_one_of_several: bool = False) -> None:
        self.form = self.new_form()
        with refusing(self.name):
            keys = given_keys(self.form)
            if self.sheet is None and format_of(self.path) == "darwin_core":
                found = self._archive()
            else:
                sample, keys = self._sample(keys)
                if row_type(sample.header) and not sample.sheet.name:
                    found = self._unpacked(sample.sheet, keys, neighbours)
                else:
                    found = recognise(
                        sample,
                        self.form,
                        self.file,
                        neighbours,
                        is_one_of_several=is_one_of_several,
                    )
                    keys |= {"sheet": sample.sheet.name} if sample.sheet.name else {}
        first = {"path": self.file} | {name: keys[name] for name in ("sheet",) if name in keys}
        self.mappings = [with_given_keys(first | each, keys) for each in found]

    def _open(self, keys: Keys, path: Path | None = None) -> Sheet:
        file = parse_source({"path": self.file, "table": "", "sheet": self.sheet} | keys)
        return open_sheet(path or self.path, file, knower())

    def _sample(self, keys: Keys) -> tuple[Sample, Keys]:
        """The sheet as it is to be read, and the keys that say so."""
        if self._read and self._read[0] == keys and not self._read[1].sheet.doubts:
            return self._read[1], dict(keys)
        try:
            sheet = self._open(keys)
            doubts = sheet.doubts
        except UnreadableError as error:
            if not (doubts := error.doubts):
                raise
        for doubt in doubts:
            keys = keys | doubt.recorded(self.form.ask(doubt.question))
            sheet = self._open(keys)
        sample = Sample(sheet)
        if "header_rows" not in keys and (heading := heading_keys(sample)):
            keys = heading | keys
            sample = Sample(self._open(keys))
        self._read = keys, sample
        return sample, dict(keys)

    def _archive(self) -> list[Keys]:
        names = sheet_names(self.path)
        if "occurrence" not in names:
            raise refusal(f"The archive has no occurrences. Name a --sheet: {', '.join(names)}.")
        tables = {
            name: Table({"path": self.file, "sheet": name}, self._open({"sheet": name}))
            for name in names
        }
        found = darwin_core_mappings(tables, self.form)
        if table := self.form.given("table"):
            found = [each for each in found if each["table"] == table]
            if not found:
                raise FishhouseError(f"Name the --sheet of {self.file} that fills {table}.")
        return found

    def _unpacked(self, sheet: Sheet, keys: Keys, neighbours: list[Keys]) -> list[Keys]:
        """A Darwin Core table, with those beside it whose names differ only in the row type."""
        kind, family = str(row_type(sheet.header)), ROW_TYPES.sub("", self.path.name)
        tables = {kind: Table({"path": self.file}, sheet)}
        for path in sorted(self.path.parent.iterdir()):
            if path != self.path and path.is_file() and ROW_TYPES.sub("", path.name) == family:
                other = self._open({}, path)
                place = {"path": self.workspace.name_of(path)}
                tables.setdefault(row_type(other.header) or "", Table(place, other))
        fish, events = tables.get("occurrence"), tables.get("event")
        if fish is None and kind != "event":
            raise refusal("Its measurements belong to occurrences, and no such file is beside it.")
        is_event_core = fish and events and fish.values("id") & events.values("id")
        core = "event" if is_event_core or fish is None else "occurrence"
        found = darwin_core_mappings({core: tables[core]} | tables, self.form)
        if kind in ("event", "occurrence"):
            table = self.form.given("table")
            return [e for e in found if e["path"] == self.file and table in (None, e["table"])]
        catches = found[-1]
        self.form.notes.append(f"{self.file} is read with {catches['path']}, as its measurements.")
        return [] if any(each["path"] == catches["path"] for each in neighbours) else [catches]


def propose(
    workspace: Workspace,
    sheets: list[tuple[Path, str | None]],
    answers: Answers,
    config: list[Keys],
) -> list[Proposal]:
    """Each sheet is first looked at alone, and then in the light of the others."""
    proposals = [Proposal(workspace, path, sheet, answers) for path, sheet in sheets]
    for each in proposals:
        each.make(config)
    alone = [each.mappings[-1:] if each.mappings else [] for each in proposals]
    alone = [
        [m for m in found if m["path"] == e.file] for e, found in zip(proposals, alone, strict=True)
    ]
    filling = Counter((each["path"], each["table"]) for found in alone for each in found)
    for place, each in enumerate(proposals if len(proposals) > 1 else ()):
        others = [mapping for found in alone[:place] + alone[place + 1 :] for mapping in found]
        is_one_of_several = any(filling[m["path"], m["table"]] > 1 for m in alone[place])
        each.make([*config, *others], is_one_of_several=is_one_of_several)
    for each in proposals:
        _lend_sizes(each, proposals, config)
    return proposals


def _lend_sizes(lender: Proposal, proposals: list[Proposal], config: list[Keys]) -> None:
    """From a list of sites to the sets that lack them, which a file of catches may have to give."""
    form = lender.new_form()
    if not lender._read or form.given("table") or not (reaches := Reaches.of(lender._read[1])):
        return
    file = {"path": lender.file} | ({"sheet": lender.sheet} if lender.sheet else {})
    reading = ("encoding", "delimiter", "header_line", "header_rows", "short_rows", "fill_down")
    file |= {name: value for name, value in lender._read[0].items() if name in reading}
    others = [each for each in proposals if each is not lender and each._read and each.mappings]
    borrowers = [each for each in others if each.mappings[0]["table"] == "net_sets"] or [
        each for each in others if each.mappings[0]["table"] == "catches"
    ]
    for each in borrowers:
        assert each._read
        sample = each._read[1]
        is_wide = each.mappings[-1].get("wide", {}).get("into") == "pass"
        if not (is_wide or sample.first("pass")):
            continue
        if sample.first(*SIZES) or not (on := reaches.link(sample)):
            continue
        if each.mappings[0]["table"] == "catches" and each.form.given("sets") is None:
            each.answers = {**each.answers, (each.name, "sets"): "yes"}
            each.make(config)
        if each.mappings[0]["table"] == "net_sets":
            each.mappings[0] = merged(each.mappings[0], reaches.lent(file, on, form))
            form.notes.append(f"{lender.name} gives {each.name} the sizes of its sites.")
            lender.mappings, lender.form = [], form
    if any(each["table"] == "catches" for each in lender.mappings) or (
        "table" in lender.form.open and any(each["table"] == "net_sets" for each in config)
    ):
        raise FishhouseError(
            f"{lender.name} lists sites, whose sizes belong to their passes. Remove any source of "
            "the passes from fishhouse.toml and load both files together, or give that source a "
            "`join`. If it lists something else, name its --table. Nothing was loaded."
        )


def data_sheets(path: Path) -> list[str | None]:
    """Those to be loaded unless one is named. None stands for the whole file."""
    if format_of(path) != "workbook" or len(sheet_names(path)) == 1:
        return [None]
    found = workbook.sheets_with_data(path, knower())
    hidden = workbook.hidden_sheets(path)
    return [name for name in found if name not in hidden] or [*found] or [None]


def chosen_sheets(proposals: list[Proposal], form: Form) -> list[Proposal]:
    """Of one workbook. Unless they are years, two sheets for one table may repeat each other."""
    tables = Counter(each.mappings[-1]["table"] for each in proposals if each.mappings)
    rivals = [e for e in proposals if e.mappings and tables[e.mappings[-1]["table"]] > 1]
    years = [YEAR.fullmatch(each.sheet or "") for each in rivals]
    places = {(e.mappings[-1]["table"], y[1]) for e, y in zip(rivals, years, strict=True) if y}
    names = [each.sheet or "" for each in proposals]
    answer = form.given("sheets")
    if answer is None and len(places) < len(rivals):
        summaries = r"(?i)sum|total|all|copy|kopi|pivot|old|backup|\(\d\)"
        likely = ",".join(name for name in names if not re.search(summaries, name)) or names[0]
        text = (
            "Several sheets fill one table, and one may repeat another. Which are to be loaded? "
            f"It has: {', '.join(map(quoted, names))}."
        )
        answer = form.ask(
            Question("sheets", text, {likely: "", "all": ""}, likely, other="SHEET,...")
        )
    if answer in (None, "all"):
        return proposals
    wanted = {folded(each) for each in [str(answer), *items(str(answer))]}
    if unknown := [e for e in items(str(answer)) if folded(e) not in map(folded, names)]:
        raise FishhouseError(f"No sheet is {unknown[0]}. It has: {', '.join(map(quoted, names))}.")
    return [each for each in proposals if folded(each.sheet) in wanted]


def given_keys(form: Form) -> Keys:
    """The keys of a source that the answers give outright."""
    keys: Keys = {name: form.given(name) for name in FILE_KEYS}
    keys |= {name: items(answer) for name in LIST_KEYS if (answer := form.given(name))}
    for name in ("header_line", "header_rows"):
        if answer := form.given(name):
            keys[name] = int(answer) if answer.isdecimal() else answer
    if answer := form.given("short_rows"):
        keys["short_rows"] = answer in ("true", "yes")
    return {name: value for name, value in keys.items() if value is not None}


def with_given_keys(mapping: Keys, keys: Keys) -> Keys:
    conditions = [each["where"] for each in (mapping, keys) if "where" in each]
    both = {"where": " and ".join(f"({each})" for each in conditions)} if conditions[1:] else {}
    return merged(mapping, keys) | both
