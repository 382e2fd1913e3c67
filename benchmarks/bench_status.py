"""`stock_status` on lakes with a known F: `bench_status.py [SEED]`. Rewrites stock-status.md."""

import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.calibration.fished_lakes import KINDS, add_lakes, score  # noqa: E402
from tests.support import Scenarios, Sql  # noqa: E402

PAGE = ROOT / "docs/stock-status.md"
START, END = "<!-- bench_status.py -->\n", "<!-- end -->\n"
LAKES_N, SEED = 120, 8
HEADER = [
    "| The user gives | Limits hold | Get a verdict | Wrong verdicts | Bias | Usual error |",
    "|---" * 6 + "|",
]
LOGISTIC = """
    select waterbody, length_spr(
        (length_from_mm + length_to_mm) / 2, fish_n, linf_mm, natural_mortality / k,
        length_at_maturity_mm, 1.15 * length_at_maturity_mm, fished_from_mm := fished_from_mm
    ).spr as spr
    from length_distributions as lengths
    join (from stock_status where is_recommended) using (waterbody)
    where lengths.is_recommended
    group by waterbody
"""


def line(title: str, got: dict[str, float]) -> str:
    cells = [
        title,
        f"{got['held_n'] / got['estimated_n']:.0%} of {got['estimated_n']}",
        f"{got['verdicts_n'] / got['lakes_n']:.0%}",
        f"{got['wrong_n']} of {got['verdicts_n']}",
        f"{got['bias']:+.0%}",
        f"{got['error']:.2f}",
    ]
    return f"| {' | '.join(cells)} |"


def logistic(sql: Sql, truth: dict[str, float]) -> str:
    got = sql.row(
        f"""select count(spr) as fits_n, median(spr / true_spr - 1) as bias,
            median(abs(spr - true_spr)) as error
        from ({LOGISTIC}) join truth using (waterbody)""",
        truth={"waterbody": list(truth), "true_spr": list(truth.values())},
    )
    return (
        "A logistic curve in place of the fleet's, on the same lengths, gives {fits_n} fits with a "
        "bias of {bias:+.0%}\nand a usual error of {error:.2f}."
    ).format(**got)


def main() -> None:
    seed, scenarios = int(sys.argv[1]) if sys.argv[1:] else SEED, Scenarios()
    truths = {kind: add_lakes(scenarios, kind, LAKES_N, seed) for kind in KINDS}
    with tempfile.TemporaryDirectory() as folder:
        sql = scenarios.build(Path(folder))
        scores = {KINDS[kind]: score(sql, truth) for kind, truth in truths.items()}
        converted = score(sql, truths["lengths"], "method = 'length_catch_curve'")
        lines = [
            f"{LAKES_N} lakes from seed {seed}, {converted['overfished_n']} of them overfished:\n",
            *HEADER,
            *(line(title, got) for title, got in scores.items()),
            line("The lengths again, by `length_catch_curve`", converted),
            f"\n{logistic(sql, truths['lengths'])}\n",
        ]
        sql.connection.close()
    print(*lines, sep="\n")
    page = PAGE.read_text(encoding="utf-8")
    before, after = page[: page.index(START)], page[page.index(END) :]
    PAGE.write_text(before + START + "\n".join(lines) + after, encoding="utf-8")


if __name__ == "__main__":
    main()
