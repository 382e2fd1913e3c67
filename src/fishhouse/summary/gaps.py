"""What a water's data cannot answer, and what would."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fishhouse.results.rows import Row, commonest, grouped, having, largest, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import capitalised, listed, percent, plain, uncapitalised, whole
from fishhouse.summary.names import question_name
from fishhouse.summary.records import is_rare
from fishhouse.summary.sentences import Sentence, said

FOREMOST = ("overfished", "trend")
"""The questions that people bring, which decide between inputs that unlock equally many."""


@dataclass(frozen=True)
class Unlock:
    input: str
    questions: list[str]


def open_questions(water: Subject) -> list[Row]:
    """A species of a few fish answers nothing whatever is recorded of it, so it has no say."""
    stocks = [stock for stock in water.stocks if not is_rare(stock)] or water.stocks
    return [row for stock in stocks for row in stock.rows("readiness") if not row["is_answered"]]


def best_unlock(water: Subject) -> Unlock | None:
    def worth(rows: list[Row]) -> tuple[object, ...]:
        questions = {row["question"] for row in rows}
        is_tried = any(row["is_tried"] for row in rows)
        return len(questions), [each in questions for each in FOREMOST], is_tried, len(rows)

    inputs = grouped(having(open_questions(water), "next_input"), "next_input")
    if not inputs:
        return None
    rows = max(inputs, key=worth)
    questions = dict.fromkeys(row["question"] for row in rows)
    return Unlock(plain(rows[0]["next_input"]), sorted(questions, key=lambda q: q not in FOREMOST))


def next_input(water: Subject) -> list[Sentence]:
    if not (unlock := best_unlock(water)):
        return []
    is_minor = not any(row["question"] in FOREMOST for row in open_questions(water))
    start = "The main questions are answered. " * is_minor
    return [said(water, f"{start}{gain(unlock)}.", "readiness")]


def gain(unlock: Unlock) -> str:
    questions = listed(map(question_name, unlock.questions))
    return f"Most would be gained from {unlock.input}: for {questions}"


def lack(stocks: Sequence[Subject], question: str) -> list[Sentence]:
    """Why a question has no answer, as the main species has it."""
    row = next(filter(None, (stock.question(question) for stock in stocks)), None)
    claim = "This data cannot tell."
    if row and row["needs"] and row["is_tried"]:
        claim += f" {_first_sentences(row['needs'], 1)}"
    elif row and row["needs"]:
        *others, last = plain(row["needs"]).removesuffix(".").split("; ")
        claim += f" It takes {uncapitalised(last)}{', among other things' * bool(others)}."
    return [Sentence(claim, "readiness")]


def _first_sentences(note: str, number: int) -> str:
    return " ".join(re.split(r"(?<=\.) ", plain(note))[:number])


def refusals(water: Subject) -> list[Sentence]:
    """The questions whose data was collected, but did not suffice."""
    tried = [row for row in open_questions(water) if row["is_tried"]]
    stocks = {stock.species: stock for stock in water.stocks}
    sentences = []
    for rows in grouped(tried, "question"):
        about = [stocks[row["species"]] for row in rows]
        names = f" ({listed((each.name for each in about), most=4)})" * (len(stocks) > 1)
        mostly = "Most often: " * (len(grouped(rows, "needs")) > 1)
        needs = _first_sentences(commonest(rows, "needs")["needs"], 2)
        claim = f"{capitalised(question_name(rows[0]['question']))}{names}. {mostly}{needs}"
        sentences.append(said(about, claim, "readiness"))
    return sentences


def untried(water: Subject) -> list[Sentence]:
    """A question that some mart has an estimate for, however doubtful, does not lack all data."""
    estimated = {row[key] for row in water.rows("indicators") for key in ("mart", "indicator")}
    tried = {
        row["question"]
        for row in water.rows("readiness")
        if row["is_tried"] or {row["mart"], row["question"]} & estimated
    }
    questions = [row["question"] for row in open_questions(water) if row["question"] not in tried]
    if not questions:
        return []
    names = listed(sorted(map(question_name, questions)), "or", most=len(questions))
    return [said(water, f"There is no data for {names}.", "readiness")]


def design(stock: Subject, *, only_if_short: bool = False) -> list[Sentence]:
    rows = sound(stock.rows("survey_designs", species=stock.species))
    if not rows:
        return []
    aims = {row["aim"]: row for row in largest(rows, "gear fleet")}
    sentences = []
    row = aims.get("precision")
    if only_if_short and not (row and (row["sets_needed"] or 0) > (row["present_sets_n"] or 0)):
        return []
    if row and row["sets_needed"] is not None:
        claim = (
            f"A survey needs {whole(row['sets_needed'])} sets to give the catch rate of "
            f"{stock.name} a standard error of {percent(row['cv'])}"
        )
        today = row["present_sets_n"] and f"; it has had {whole(row['present_sets_n'])}"
        sentences.append(said(stock, f"{claim}{today or ''}.", "survey_designs", row))
    if (row := aims.get("trend_sets")) and None not in (row["sets_needed"], row["change"]):
        claim = (
            f"To show a {'fall' if row['change'] < 0 else 'rise'} of {abs(row['change']):.0%} "
            f"within {whole(row['years_needed'])} years takes {whole(row['sets_needed'])} sets "
            "a year."
        )
        sentences.append(said(stock, claim, "survey_designs", row))
    return sentences
