"""The default 95% limits cover the truth in 93 to 98% of simulated studies."""

from functools import partial

import numpy as np
import pytest

from fishhouse.simulate.samples.tagging import closed_samples, open_population, yearly_returns
from tests.calibration import trial
from tests.calibration.trial import STUDIES, steps

rows = partial(trial.rows, STUDIES)


@pytest.fixture
def rng():
    return np.random.default_rng(4)


def assert_covers(sql, call, data, grouped=True, **truths):
    fits = f"select unnest({call}) from data {'group by g' if grouped else ''}"
    for name, truth in truths.items():
        covered, estimated = sql.row(
            f"""with fits as materialized ({fits})
            select avg(({name}_lower <= $1 and coalesce({name}_upper >= $1, true))::int) as covered,
                count(*) as estimated
            from fits where {name} is not null""",
            truth,
            data=data,
        ).values()
        assert estimated > 0.85 * len(set(data["g"]))
        assert 0.93 <= covered <= 0.98, name


@pytest.mark.parametrize("method", ["chapman", "schumacher"])
@pytest.mark.parametrize(("stock_n", "caught"), [(300, 0.06), (3000, 0.04), (400, 0.15)])
def test_schnabel(sql, rng, method, stock_n, caught):
    c, r = closed_samples(rng, STUDIES, stock_n, 6, caught)
    call = f"schnabel(i, c, r, c, '{method}')"
    assert_covers(sql, call, rows(i=steps(6), c=c, r=r), abundance=stock_n)


def removals(rng, stock_n, passes_n, p):
    caught, recaptured = closed_samples(rng, STUDIES, stock_n, passes_n, p)
    return rows(i=steps(passes_n), c=caught - recaptured)


@pytest.mark.parametrize(("stock_n", "p"), [(40, 0.4), (300, 0.5)])
def test_removal(sql, rng, stock_n, p):
    data = removals(rng, stock_n, 3, p)
    assert_covers(sql, "removal(i, c)", data, abundance=stock_n, capture_probability=p)


@pytest.mark.parametrize("options", ["'leslie'", "'delury', 'middle'"])
@pytest.mark.parametrize(("stock_n", "passes_n", "p"), [(300, 4, 0.3), (2000, 8, 0.1)])
def test_depletion(sql, rng, options, stock_n, passes_n, p):
    data = removals(rng, stock_n, passes_n, p)
    assert_covers(sql, f"depletion(i, c, 1, {options})", data, abundance=stock_n)


@pytest.mark.parametrize("stock_n", [150, 600])
def test_jolly_seber(sql, rng, stock_n):
    data = {"g": [], "now": [], "last": []}
    for study in range(1000):
        last = {}
        for now, fish in open_population(
            rng, stock_n=stock_n, occasions=5, survival=0.7, caught=0.3
        ):
            for name, value in {"g": study, "now": now, "last": last.get(fish)}.items():
                data[name].append(value)
            last[fish] = now
    call = "jolly_seber(now, last).occasions[3]"
    assert_covers(sql, call, data, abundance=stock_n, survival=0.7)


@pytest.mark.parametrize("released_n", [80, 500])
def test_survival_and_mortality(sql, rng, released_n):
    r = yearly_returns(rng, STUDIES, 4, released_n, m=0.3, f=0.5, reporting=0.8)
    data = rows(r11=r[0, 0], r12=r[0, 1], r22=r[1, 1], n=released_n)
    ricker = "ricker_survival(n, r12, n, r22)"
    for call in (ricker, "return_ratio(r11, r12)"):
        assert_covers(sql, call, data, grouped=False, survival=np.exp(-0.8))
    # 0.434 is the mean time of death within a year when Z is 0.8.
    call = f"regier_mortality(0.434, r11, n, {ricker}.survival, {ricker}.survival_se, 0.8)"
    assert_covers(sql, call, data, natural_mortality=0.3, f=0.5)
    release, year = np.triu_indices(4)
    data = rows(i=release[:, None], j=year[:, None], r=r[release, year])
    call = f"hoenig_mortality(i, {released_n}, j, r, 0.8)"
    assert_covers(sql, call, data, natural_mortality=0.3)
    assert_covers(sql, f"{call}.years[2]", data, f=0.5, survival=np.exp(-0.8))


@pytest.mark.parametrize("fish_n", [20, 150])
def test_tag_loss(sql, rng, fish_n):
    years = steps(3) + 0.5
    tags_left = rng.binomial(2, 0.9 * np.exp(-0.2 * years)[..., None], (3, STUDIES, fish_n))
    data = rows(years=years, a=(tags_left == 2).sum(axis=2), b=(tags_left == 1).sum(axis=2))
    assert_covers(sql, "tag_loss(years, a, b)", data, loss_rate=0.2)


@pytest.mark.parametrize("method", ["fabens", "predictive"])
@pytest.mark.parametrize("fish_n", [10, 60])
def test_growth(sql, rng, method, fish_n):
    start = rng.uniform(200, 450, (fish_n, STUDIES))
    years = rng.uniform(0.3, 2.5, start.shape) if method == "fabens" else 1
    end = 600 - (600 - start) * np.exp(-0.25 * years) + rng.normal(0, 12, start.shape)
    call = f"tag_growth_fit(a, b, years, '{method}')"
    assert_covers(sql, call, rows(a=start, b=end, years=years), linf_mm=600, k=0.25)


@pytest.mark.parametrize("fish_n", [40, 300])
def test_odds_ratio(sql, rng, fish_n):
    odds = np.array([[0.05], [0.1], [0.3]])
    a, c = (rng.binomial(fish_n, x / (1 + x), (3, STUDIES)) for x in (2 * odds, odds))
    assert_covers(sql, "compare_returns(n, a, n, c)", rows(a=a, c=c, n=fish_n), odds_ratio=2)


@pytest.mark.parametrize("stock_n", [800, 3000])
def test_an_extended_sum(sql, rng, stock_n):
    stock = np.array([[stock_n], [stock_n], [stock_n // 10]])
    marked = rng.binomial(stock, 0.1, (3, STUDIES))
    chance = np.array([[0.1], [0.1], [0]])
    again, new = rng.binomial(marked, chance), rng.binomial(stock - marked, chance)
    data = rows(l=steps(3), m=marked, c=again + new, r=again)
    assert_covers(sql, "petersen_extended(l, m, c, r)", data, abundance=int(stock.sum()))
