"""Bias, coverage and refusals of the default 95% limits. Rewrites the tables of calibration.md."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.calibration import (  # noqa: E402
    census,
    fishery,
    monitoring,
    netting,
    rules,
    status,
    stocks,
    survival,
    tagging,
)
from tests.calibration.trial import CONDITIONS, Case, Outcome, run  # noqa: E402
from tests.support import Sql  # noqa: E402

PAGE = ROOT / "docs/calibration.md"
TOPICS = {
    "Gillnets": netting,
    "Tags and removals": tagging,
    "Borrowing, strata and tag loss": census,
    "Open populations": survival,
    "Growth and the fishery": fishery,
    "Tags by length and tuned stocks": stocks,
    "Monitoring": monitoring,
    "The stock's status": status,
    "Length limits and meshes": rules,
}
HEADER = [
    "| Function and samples | Field | Small | Usual | Violated | Violation |",
    "|---" * 6 + "|",
]


def cell(outcome: Outcome, is_miss: bool) -> str:
    coverage = f"**{outcome.coverage:.1%}**" if is_miss else f"{outcome.coverage:.1%}"
    bias = round(100 * outcome.bias)
    refused = f", {outcome.refused:.0%} refused" if outcome.refused >= 0.005 else ""
    return f"{coverage} ({f'{bias:+}' if bias else 0}%{refused})"


def lines_of(sql: Sql, case: Case) -> list[str]:
    small, usual, violated = (run(sql, case, condition) for condition in CONDITIONS)
    function, *variant = case.name.split(", ")
    sizes = "{:,} or {:,} {}".format(*case.sizes, case.unit)
    title, violation, lines = ", ".join([f"`{function}`", *variant, sizes]), case.violation, []
    for field in usual:
        held = [cell(x[field], not case.accepts(x[field].coverage)) for x in (small, usual)]
        cells = [title, f"`{field}`", *held, cell(violated[field], False), violation]
        lines.append(f"| {' | '.join(cells)} |")
        title = violation = ""
    print(*lines, sep="\n", flush=True)
    return lines


def main() -> None:
    sql, lines = Sql(), []
    for title, topic in TOPICS.items():
        lines += ["", f"## {title}", "", *HEADER]
        lines += [line for case in topic.CASES for line in lines_of(sql, case)]
    prose = PAGE.read_text(encoding="utf-8").split(f"\n## {next(iter(TOPICS))}")[0]
    PAGE.write_text(prose + "\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
