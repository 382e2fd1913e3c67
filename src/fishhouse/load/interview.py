"""From files and answers to jobs that are ready to store, or to the questions that remain."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

import duckdb

from fishhouse.config import Config, parse_source
from fishhouse.load.converting.records import Progress
from fishhouse.load.converting.rows import Rows
from fishhouse.load.databases.address import database_name
from fishhouse.load.databases.result import Result
from fishhouse.load.problems import RefusedError
from fishhouse.load.questions import Doubt, Keys, Question, merged
from fishhouse.load.recognising.form import Form
from fishhouse.load.recognising.proposal import Answers, Proposal, chosen_sheets, propose
from fishhouse.load.recognising.query_proposal import QueryProposal
from fishhouse.load.storing.jobs import Job, OnReading
from fishhouse.workspace import Workspace

FLAGS = {"path", "sheet", "table", "decimal", "date_order", "encoding", "bad_rows"}
"""A file that needs no other keys is in its table's own columns, and gets no source."""
OF_QUERIES = {"url", "query", "key", "part"}
HELD_ROWS = 2_000_000
"""Beyond these, the rows of earlier files are read again to be stored."""
MOST_TRIALS = 12
STRAYS = ("quotes", "totals", "sums", "notes")


@dataclass(frozen=True)
class TriedJob(Job):
    """One whose rows were read to find its doubts."""

    held: list[Rows] = field(default_factory=list, compare=False)

    def rows(self, progress: Progress = lambda _: None) -> Rows:
        return self.held.pop() if self.held else super().rows(progress)


@dataclass(frozen=True)
class Asked:
    scope: str
    """Empty where there is only one file."""
    file: str
    question: Question

    @property
    def key(self) -> str:
        return f"{self.scope}:{self.question.name}" if self.scope else self.question.name


@dataclass
class Outcome:
    jobs: list[TriedJob] = field(default_factory=list)
    mappings: list[Keys] = field(default_factory=list)
    """Those for the config."""
    notes: list[str] = field(default_factory=list)
    questions: list[Asked] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    """Refused cells, which the questions may settle."""
    used: set[tuple[str, str]] = field(default_factory=set)


def interview(
    workspace: Workspace,
    config: Config,
    sheets: list[tuple[Path, str | None]],
    answers: Answers,
    on_reading: OnReading,
) -> Outcome:
    """Nothing is changed. A file that no answer can mend is refused."""
    known = _known(workspace, config, sheets)
    outcome, has_several = Outcome(), len({path for path, _ in sheets}) > 1
    proposals = propose(workspace, sheets, answers, known)
    for path, group in groupby(proposals, lambda each: each.path):
        whole = Proposal(workspace, path, None, answers)
        whole.form = whole.new_form()
        chosen = list(group)
        if len(chosen) > 1:
            everything, chosen = chosen, chosen_sheets(chosen, whole.form)
            if len(chosen) < len(everything):
                _remake(chosen, proposals, everything, known)
        for each in chosen:
            _try(each, outcome, on_reading)
        for each in (whole, *chosen):
            outcome.used |= {(scope, name) for scope in each.scopes for name in each.form.used}
        outcome.questions += _questions(whole, chosen, has_several=has_several)
    return outcome


def interview_query(
    workspace: Workspace, config: Config, result: Result, answers: Answers, on_reading: OnReading
) -> Outcome:
    proposal, outcome = QueryProposal(workspace, Path(), None, answers, result=result), Outcome()
    proposal.make(_known(workspace, config, []))
    _try(proposal, outcome, on_reading)
    outcome.used = {(scope, name) for scope in proposal.scopes for name in proposal.form.used}
    outcome.questions = [Asked("", result.name, each) for each in proposal.form.open.values()]
    return outcome


def _known(
    workspace: Workspace, config: Config, sheets: list[tuple[Path, str | None]]
) -> list[Keys]:
    """The other sources. A query stands to its database as a sheet to its workbook."""
    known = [_as_written(each.model_dump(exclude_defaults=True)) for each in config.sources]
    for each in (each for each in known if "url" in each):
        each |= {"path": database_name(workspace, each["url"]), "sheet": each["query"]}
    return known + _loaded_sets(workspace, sheets)


def _remake(
    chosen: list[Proposal], proposals: list[Proposal], sheets: list[Proposal], known: list[Keys]
) -> None:
    """Without the sheets that were left out."""
    kept = [each for each in proposals if each in chosen or each not in sheets]
    last = {id(each): each.mappings[-1:] for each in kept}
    for each in chosen:
        others = [mapping for other in kept if other is not each for mapping in last[id(other)]]
        places = [(m["path"], m["table"]) for m in last[id(each)]]
        has_rival = any((m["path"], m["table"]) in places for m in others)
        each.make([*known, *others], is_one_of_several=has_rival)


def _as_written(source: Keys) -> Keys:
    """With each plain column as its bare header, as in a proposal."""
    columns = source.get("columns", {}).items()
    plain = {
        name: rules["column"][0] for name, rules in columns if len(rules.get("column", ())) == 1
    }
    return source | {"columns": plain}


def _loaded_sets(workspace: Workspace, sheets: Iterable[tuple[Path, str | None]]) -> list[Keys]:
    """Files of sets in their own columns, of which the config knows nothing."""
    query = "select file from source_files where input_table = 'net_sets' and not is_configured"
    try:
        with duckdb.connect(workspace.raw, read_only=True) as raw:
            files = {file for (file,) in raw.execute(query).fetchall()}
    except duckdb.Error:
        return []  # storing says what is wrong with it
    files -= {workspace.name_of(path) for path, _ in sheets}
    return [{"path": file, "table": "net_sets"} for file in files]


def _try(proposal: Proposal, outcome: Outcome, on_reading: OnReading) -> None:
    """Read the rows, and again after each change that a doubt's answer makes to the mappings."""
    form, first_refusal = proposal.form, None
    is_settled = all(question.is_optional for question in form.open.values())
    _make_room(outcome)
    for _ in range(MOST_TRIALS):
        jobs, doubts, refusal = _read(proposal, on_reading)
        first_refusal = first_refusal or refusal
        is_own = not refusal and all(set(m) <= FLAGS | OF_QUERIES for m in proposal.mappings)
        mappings = _answered(proposal.mappings, doubts, form, is_own=is_own)
        if mappings == proposal.mappings:
            break
        proposal.mappings = mappings
        jobs.clear()
    is_open = not all(question.is_optional for question in form.open.values())
    if refusal and not is_open:
        raise refusal
    if first_refusal and is_settled and is_open:
        outcome.problems += first_refusal.listing
    outcome.jobs += jobs
    outcome.mappings += filter(_is_written, proposal.mappings)
    outcome.notes += form.notes


def _make_room(outcome: Outcome) -> None:
    if sum(len(rows.table) for job in outcome.jobs for rows in job.held) > HELD_ROWS:
        for job in outcome.jobs:
            job.held.clear()


def _is_written(mapping: Keys) -> bool:
    return bool(set(mapping) - FLAGS)


def _read(
    proposal: Proposal, on_reading: OnReading
) -> tuple[list[TriedJob], list[tuple[int, Doubt]], RefusedError | None]:
    """Each doubt comes with the place of its mapping."""
    jobs, doubts, urgent, refusal = [], [], [], None
    for place, mapping in enumerate(proposal.mappings):
        data, source = proposal.data_of(mapping), parse_source(mapping)
        plain = Job.of(proposal.workspace, data, source, configured=_is_written(mapping))
        job = TriedJob(plain.workspace, plain.data, plain.source, plain.origin)
        try:
            job.held.append(job.rows(lambda share: on_reading(proposal.name, share)))
            doubts += [(place, doubt) for doubt in job.held[0].open_doubts]
        except RefusedError as error:
            refusal = refusal or error
            urgent += [(place, doubt) for doubt in error.doubts]
        jobs.append(job)
    return jobs, urgent or doubts, refusal


def _answered(
    mappings: list[Keys], doubts: list[tuple[int, Doubt]], form: Form, *, is_own: bool
) -> list[Keys]:
    """Doubts of one name are one question, whose answer holds for all sources of the sheet."""
    mappings = list(mappings)
    by_name: dict[str, list[tuple[int, Doubt]]] = {}
    for place, doubt in doubts:
        name = doubt.question.name
        if not doubt.question.is_optional and (not is_own or doubt.insists or name in form.answers):
            by_name.setdefault(name, []).append((place, doubt))
    # Other doubts may come only of rows that these answers leave out.
    first = {name: found for name, found in by_name.items() if name in STRAYS}
    for name, found in (first or by_name).items():
        question = _as_one([doubt.question for _, doubt in found])
        if all(doubt.is_sure for _, doubt in found) and name not in form.answers:
            answer = str(question.suggested)
            form.notes += [doubt.said for _, doubt in found if doubt.said]
        else:
            answer = form.ask(question)
        for place, doubt in found:
            keys = doubt.recorded(answer)
            is_shared = not keys.keys() & {"columns", "ignore"}
            for at, mapping in enumerate(mappings):
                if at == place or (
                    is_shared and mapping.get("sheet") == mappings[place].get("sheet")
                ):
                    mappings[at] = _with_keys(mapping, keys)
    return mappings


def _with_keys(mapping: Keys, keys: Keys) -> Keys:
    result = merged(mapping, keys)
    return {name: result[name] for name in sorted(result, key=lambda each: each == "columns")}


def _as_one(questions: list[Question]) -> Question:
    first = min(questions, key=lambda each: each.line)
    if first.name.startswith("unknown"):
        text = " ".join(dict.fromkeys(each.text for each in questions))
        suggested = min(str(each.suggested) for each in questions)  # no, if any says so
        return replace(first, text=f"{text} Is that a code for unknown?", suggested=suggested)
    return max(questions, key=lambda each: len(each.choices))


def _questions(whole: Proposal, sheets: list[Proposal], *, has_several: bool) -> list[Asked]:
    """What all sheets of a workbook ask alike is asked once."""
    file_scope = whole.file if has_several else ""
    asked = [Asked(file_scope, whole.file, each) for each in whole.form.open.values()]

    def is_common(question: Question) -> bool:
        others = [each.form.open.get(question.name) for each in sheets]
        same = question.suggested, list(question.choices)
        return all(each and (each.suggested, list(each.choices)) == same for each in others)

    for proposal in sheets:
        for question in proposal.form.open.values():
            if not is_common(question):
                scope = proposal.name if has_several else str(proposal.sheet)
                asked.append(Asked(scope, proposal.name, question))
            elif proposal is sheets[0]:
                asked.append(Asked(file_scope, proposal.name, question))
    return asked
