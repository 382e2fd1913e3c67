"""Whether a stock is overfished or stunted. A verdict is always the mart's own."""

import re
from collections.abc import Sequence

from fishhouse.results.rows import Row, having
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import during, estimate, listed, percent, plain, rough
from fishhouse.summary.sentences import Sentence, said

UNDECIDED = "cannot tell"
SIGNS = {
    "grows_slowly": "grow slowly",
    "matures_small": "mature small",
    "is_thin": "are thin",
    "is_crowded": "are many",
}


def status_of(stock: Subject) -> Row | None:
    return next(iter(having(stock.rows("stock_status", "is_recommended"), "verdict")), None)


def is_judged(stock: Subject) -> bool:
    rows = [status_of(stock), *stock.rows("stunting_signs")]
    return any(row and row["verdict"] != UNDECIDED for row in rows)


def first_doubt(row: Row) -> str:
    """These marts inherit their status, so its meaning would blame the wrong estimate."""
    if not row["note"]:
        return ""
    notes = re.split(r"(?<=\.) ", plain(row["note"]))
    if row["status"] == "negative_mortality":
        if is_m_guessed := next((each for each in notes if each.startswith("M is a rule")), None):
            notes = [is_m_guessed]
        else:
            return "the fish die more slowly than natural mortality alone would have them."
    first = re.sub(r" is in doubt \(\w+\); see \w+", " is not sound", notes[0])
    first = (
        re.sub(r"^Missing: ([^,;]+).*", r"It lacks \1.", first.removesuffix(".")).rstrip(".") + "."
    )
    return re.sub(r"^M\b", "Natural mortality", first)


def _spans_limit(row: Row) -> bool:
    """A verdict takes less certainty than the 95% limits claim."""
    if row["verdict_basis"] != "spr" or None in (row["spr_lower"], row["spr_upper"]):
        return True
    return bool(row["spr_lower"] < row["spr_limit"] < row["spr_upper"])


def overfishing(stock: Subject) -> list[Sentence]:
    if not (row := status_of(stock)):
        return []
    years = during(row["first_year"], row["last_year"])
    if row["verdict"] == UNDECIDED:
        claim = f"The data cannot tell whether the stock of {stock.name} is overfished"
    else:
        claim = f"The stock of {stock.name} is {'probably ' * _spans_limit(row)}{row['verdict']}"
    claim += f", going by the catch{years}." if years else "."
    if row["verdict_basis"] != "spr" or row["spr"] is None:
        if row["f_over_m"] == 0:
            claim += " No fishing shows."
        elif row["f_over_m"] is not None:
            times = estimate("f_over_m", rough, "times")(row)
            claim += f" Fishing kills {times} as many of its fish as nature does."
    elif row["verdict"] == UNDECIDED and None not in (row["spr_lower"], row["spr_upper"]):
        claim += f" Fishing may leave {percent(row['spr_lower'])} to {percent(row['spr_upper'])}"
        claim += f" of the spawning, where the limit is {percent(row['spr_limit'])}."
    elif row["spr"] == 1 and row["spr_lower"] is not None:
        claim += f" No fishing shows, but it may leave as little as {percent(row['spr_lower'])}"
        claim += f" of the spawning, where the limit is {percent(row['spr_limit'])}."
    else:
        claim += f" Fishing leaves {estimate('spr', percent)(row)} of the spawning, where the"
        claim += f" limit is {percent(row['spr_limit'])}."
    alarm = "overfished" * (row["verdict"] == "overfished")
    return [said(stock, claim, "stock_status", row, alarm=alarm, because=first_doubt(row))]


def stunting(stock: Subject) -> list[Sentence]:
    sentences = []
    for row in stock.rows("stunting_signs"):
        signs = listed(words for sign, words in SIGNS.items() if row[sign])
        if row["verdict"] == "stunted":
            claim = f"The stock of {stock.name} is crowded and stunted: its fish {signs}."
        elif row["verdict"] != UNDECIDED:
            claim = f"The stock of {stock.name} is not stunted."
        elif signs and row["signs_n"] > 1:
            claim = f"It is not clear whether {stock.name} are stunted, but they {signs}."
        else:
            continue
        alarm = "stunted" * (row["verdict"] == "stunted")
        rows = [row] * (row["verdict"] != UNDECIDED)
        sentences.append(said(stock, claim, "stunting_signs", *rows, alarm=alarm))
    return sentences


def verdicts(stocks: Sequence[Subject]) -> list[Sentence]:
    """The main species and every one in trouble in full, and the others by their verdict."""
    judged = [(stock, row) for stock in stocks if (row := status_of(stock))]
    sentences: list[Sentence] = []
    brief: dict[tuple[str, bool], list[tuple[Subject, Row]]] = {}
    for n, (stock, row) in enumerate(judged):
        if n == 0 or row["verdict"] == "overfished":
            sentences += overfishing(stock)
        else:
            brief.setdefault((row["verdict"], row["status"] == "ok"), []).append((stock, row))
    if undecided := brief.pop((UNDECIDED, True), []) + brief.pop((UNDECIDED, False), []):
        about = [stock for stock, _ in undecided]
        names = listed((stock.name for stock in about), "or")
        sentences.append(said(about, f"The data cannot tell for {names}.", "stock_status"))
    for (verdict, _), alike in brief.items():
        about, rows = [stock for stock, _ in alike], [row for _, row in alike]
        words = "probably " * any(map(_spans_limit, rows)) + verdict
        claim = f"{words.capitalize()}: {listed(stock.name for stock in about)}."
        sentences.append(said(about, claim, "stock_status", *rows, because=first_doubt(rows[0])))
    return sorted(sentences, key=lambda each: not each.alarm)


def crowding(stocks: Sequence[Subject]) -> list[Sentence]:
    healthy = [
        (stock, row)
        for stock in stocks
        for row in stock.rows("stunting_signs", verdict="not stunted")
    ]
    if len(healthy) < 2:
        return [sentence for stock in stocks for sentence in stunting(stock)]
    about, rows = zip(*healthy, strict=True)
    claim = f"Not stunted: {listed(stock.name for stock in about)}."
    others = [sentence for stock in stocks if stock not in about for sentence in stunting(stock)]
    return [*others, said(about, claim, "stunting_signs", *rows)]
