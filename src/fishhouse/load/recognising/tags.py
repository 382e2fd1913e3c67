"""Tagging files: summaries of marked, caught and recaptured fish, and what a log leaves out."""

import re
from pathlib import PurePosixPath

from fishhouse.load.header import key
from fishhouse.load.problems import quoted
from fishhouse.load.questions import Keys, Question, merged
from fishhouse.load.recognising.draft import Draft
from fishhouse.load.recognising.form import Form
from fishhouse.load.recognising.sample import Sample
from fishhouse.text.sql import identifier

ROLES = {
    "recaptured": r"(n|no|num|number)?(recap(ture)?[sd]?|withmarks?|withtags?)|rt?"
    r"|gjenfangst|återfångst",
    "caught": r"(n|no|num|number|total)?(catch|caught|examined|captured|fangst|fångst)|ct?",
    "marked": r"(n|no|num|number|new|newly)?(mark(s|ed)?|tagged|merket|märkta)|mt?",
}
YES, NO = ("true", "t", "yes", "y", "1"), ("false", "f", "no", "n", "0")
TAG = "(tbar|floy|pit|anchor|dart|carlin)?tag"
TAG_FLAGS = {"on": f"{TAG}(on|present|retained)?", "lost": f"{TAG}(lost|loss|shed|missing)"}
SUMMARIES = {
    "series": "a row is a sample; its unmarked fish are marked and put back",
    "series_marked": "a row is a sample, and says how many were newly marked",
    "petersen": "a row is a study: fish marked once, then one catch with its recaptures",
    "none": "it is no such summary",
}


def summary_mappings(sample: Sample, form: Form, path: str) -> list[Keys]:
    """A part for each event, since the catch includes the recaptures."""
    found = {
        role: cell
        for role, pattern in ROLES.items()
        for cell in reversed(sample.header)
        if re.fullmatch(pattern, key(cell)) and sample.has_numbers(cell, whole=True)
    }
    if not {"recaptured", "caught"} <= set(found) or form.given("table") not in (
        None,
        "tag_events",
    ):
        return []
    is_series = not (sample.numbers(found["recaptured"])[:1] > 0).any()
    choices = {
        kind: text
        for kind, text in SUMMARIES.items()
        if "marked" in found or kind in ("series", "none")
    }
    likely = "series" if is_series or "marked" not in found else "petersen"
    if likely == "series" and "marked" in found and (sample.numbers(found["marked"])[:1] > 0).any():
        likely = "series_marked"
    named = " and ".join(quoted(found[role]) for role in ("caught", "recaptured"))
    text = f"{named} look like a mark-recapture summary."
    line = sample.sheet.header_line
    kind = form.ask(Question("summary", f"{text} Of which kind?", choices, likely, line))
    if kind == "none":
        return []
    draft = Draft.of(sample, form, "tag_events")
    draft.drop("fish_n", "event", "released")
    draft.spoken_for |= set(found.values())
    draft.entries |= {"fish_n": None, "event": None}
    draft.take_answers()
    if kind != "petersen" and not draft.has("occasion", "observed_on"):
        labels = [cell for cell in draft.unused() if key(cell) in ("sample", "t", "day", "visit")]
        if labels:
            draft.headers["occasion"] = labels[:1]
        else:
            draft.entries["occasion"] = {"sql": "line"}
    if kind == "petersen":
        draft.drop("occasion")
    if not draft.has("experiment", "year", "survey", "observed_on"):
        draft.constants["experiment"] = PurePosixPath(path).stem
    draft.ask_about_columns()
    return [merged(draft.mapping(), part) for part in _parts(kind, found)]


def _parts(kind: str, found: dict[str, str]) -> list[Keys]:
    terms = {role: f"coalesce({identifier(cell)}, 0)" for role, cell in found.items()}
    new = f"{terms['caught']} - {terms['recaptured']}"
    counts = {"recaptured": terms["recaptured"], "marked": new}
    if kind != "series":
        others = new if kind == "petersen" else f"{new} - {terms['marked']}"
        counts |= {"marked": terms["marked"], "unmarked": others}
    parts = []
    for event, sql in counts.items():
        constants = {"event": event}
        if kind == "petersen":
            constants["occasion"] = "1" if event == "marked" else "2"
        ignore = [cell for role, cell in found.items() if terms[role] not in sql]
        columns = {"fish_n": {"sql": sql}}
        parts.append({"part": event, "constants": constants, "columns": columns})
        parts[-1] |= {"ignore": ignore} if ignore else {}
    return parts


def complete_tags(draft: Draft, path: str, neighbours: list[Keys]) -> None:
    """The tag's column, the species of a recapture, and what ties the years together."""
    sample = draft.sample
    if not draft.has("tag_id", "fish_n"):
        unique = [
            cell
            for cell in draft.unused()
            if len(sample.values(cell)) > 0.5 * len(sample.known(cell))
            and not sample.matches(cell, r"\d:\d|^\d*[.,]\d+$").any()
        ]
        choices = draft.holding(unique) | {"none": "the fish have no numbers"}
        text = "Which column has the tag's number?"
        draft.ask_for("tag_id", text, choices, suggested=next(iter(choices)), other="HEADER")
    if not draft.has("species") and (tags := draft.headers.get("tag_id")):
        _borrow_species(draft, tags[0], [each for each in neighbours if each["path"] != path])
    if not draft.has("tags_lost_n", "tags_n"):
        _ask_about_tags_found(draft)
    if not draft.has("experiment"):
        if "wide" in draft.keys:
            draft.constants["experiment"] = PurePosixPath(path).stem
        elif draft.constants.get("event") == "seen":
            draft.constants["experiment"] = "tagging"  # a log may go on in other files
        else:
            text = "Marks and recaptures are compared within a year. Does one study span several?"
            choices = {"none": "no, each year is its own", "tagging": "yes, under this name"}
            draft.ask_for(
                "experiment", text, choices, suggested="none", other="NAME", is_optional=True
            )


def _ask_about_tags_found(draft: Draft) -> None:
    """Two columns of yes and no, one for each tag, may say which were still on the fish."""
    sample = draft.sample
    pairs: dict[str, list[str]] = {}
    for cell in sample.header:
        stem, is_tag = re.sub("[12]|left|right", "", key(cell)), "tag" in key(cell)
        values = {each.strip().lower() for each in sample.values(cell)}
        is_flag = bool(values) and values <= {*YES, *NO}
        if is_tag and stem != key(cell) and is_flag and cell in draft.unused():
            pairs.setdefault(stem, []).append(cell)
    found = [(stem, cells) for stem, cells in pairs.items() if len(cells) == 2]
    if not found:
        return
    stem, cells = found[0]
    text = f"{quoted(cells[0])} and {quoted(cells[1])} hold yes or no. What does a yes mean?"
    choices = {"on": "that tag was on the fish", "lost": "it was lost", "none": "something else"}
    likely = next((kind for kind, names in TAG_FLAGS.items() if re.fullmatch(names, stem)), "none")
    line = sample.sheet.header_line
    answer = draft.form.ask(Question("two_tags", text, choices, likely, line, is_optional=True))
    if answer != "none":
        words = ", ".join(f"'{each}'" for each in YES)
        terms = (f"(lower(trim({identifier(cell)}::varchar)) in ({words}))::int" for cell in cells)
        draft.entries["tags_n" if answer == "on" else "tags_lost_n"] = {"sql": " + ".join(terms)}
        draft.spoken_for |= set(cells)


def _borrow_species(draft: Draft, tag: str, neighbours: list[Keys]) -> None:
    """From the one other file of tags that has them."""
    lenders = [
        each
        for each in neighbours
        if each["table"] == "tag_events"
        and "url" not in each
        and all(
            isinstance(each.get("columns", {}).get(name), str) for name in ("tag_id", "species")
        )
    ]
    if len(lenders) == 1:
        [lender] = lenders
        reading = ("path", "sheet", "encoding", "delimiter", "header_line", "header_rows")
        join = {name: lender[name] for name in reading if name in lender}
        join |= {"on": {tag: lender["columns"]["tag_id"]}, "prefix": "marked "}
        draft.keys["join"] = [join]
        draft.entries["species"] = f"marked {lender['columns']['species']}"
