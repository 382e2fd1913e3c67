import numpy as np
import pytest
from pytest import approx
from scipy import stats

MOVES = np.array([[0.7, 0.2, 0.1], [0.2, 0.6, 0.2], [0.1, 0.1, 0.8]])
STOCK, FIRST, SECOND = np.array([4000, 6000, 10_000]), [0.25, 0.1, 0.05], [0.3, 0.2, 0.1]


def expected_counts(moves=MOVES, second=SECOND):
    marked = STOCK * FIRST
    return marked, STOCK @ moves * second, marked[:, None] * moves * second


def study(marked, caught, recaptured, **more):
    none = {"i": None, "j": None, "m": 0.0, "c": 0.0, "r": 0.0} | more
    rows = [none | {"i": i, "m": float(m)} for i, m in enumerate(marked)]
    rows += [none | {"j": j, "c": float(c)} for j, c in enumerate(caught)]
    return rows + [
        none | {"i": i, "j": j, "r": float(r)} for (i, j), r in np.ndenumerate(recaptured)
    ]


def darroch(sql, rows, options=""):
    return sql.value(f"select darroch(i, j, m, c, r{options}) from t", t=rows)


def test_expected_counts_give_the_stock_and_where_it_went(sql):
    fit = darroch(sql, study(*expected_counts()))
    assert (fit["abundance"], fit["strata_n"], fit["note"]) == (approx(20_000), 3, None)
    assert [each["abundance"] for each in fit["strata"]] == approx(STOCK @ MOVES)


def test_areas_without_movement_add_up_as_petersens_do(sql):
    m, c, r = np.array([200, 150]), np.array([500, 250]), np.array([60, 12])
    fit = darroch(sql, study(m, c, np.diag(r)))
    assert fit["abundance"] == approx((m * c / r).sum())
    assert fit["abundance_se"] ** 2 == approx((m * c * (m - r) * (c - r) / r**3).sum())


@pytest.mark.parametrize(
    ("moves", "second"),
    [
        (np.array([[0.9, 0.1], [0.5, 0.5], [0.2, 0.8]]), [0.3, 0.1]),
        (np.array([[6, 2, 1, 1], [1, 5, 3, 1], [1, 1, 2, 6]]) / 10, [0.3, 0.2, 0.15, 0.1]),
    ],
    ids=["more strata of marking", "more of the second sample"],
)
def test_samples_may_differ_in_their_number_of_strata(sql, moves, second):
    assert darroch(sql, study(*expected_counts(moves, second)))["abundance"] == approx(20_000)


def test_a_sparse_stratum_joins_the_likest_or_its_neighbour(sql):
    counts = [30, 200, 300], [40, 900, 500], np.diag([3, 80, 30])
    merged = {
        merging: [x["merged_n"] for x in darroch(sql, study(*counts), f", '{merging}'")["strata"]]
        for merging in ("any", "neighbours")
    }
    assert merged == {"any": [1, 2, 1], "neighbours": [1, 1, 2]}
    assert darroch(sql, study(*counts))["abundance"] == approx(330 * 540 / 33 + 200 * 900 / 80)


def test_recaptures_of_unknown_origin_still_count(sql):
    marked, caught, recaptured = expected_counts()
    lost = [{"j": j, "m": 0, "c": 0, "r": r / 5} for j, r in enumerate(recaptured.sum(axis=0))]
    assert darroch(sql, study(marked, caught, recaptured * 0.8) + lost)["abundance"] == approx(
        20_000
    )


def test_length_strata_are_estimated_apart(sql):
    small = study([100, 100], [100, 200], np.diag([20, 10]), size="small")
    fit = darroch(sql, small + study(*expected_counts(), size="large"), ", length_stratum := size")
    assert fit["abundance"] == approx(20_000 + 500 + 2000)


def test_strata_that_cannot_be_told_apart_or_are_impossible_say_so(sql):
    for counts, status in [
        (([100, 300], [200, 300], [[10, 20], [20, 40]]), "not_identifiable"),
        (([100, 20], [200, 300], [[10, 20], [20, 40]]), "invalid_input"),
        (([100, 20], [200, 300], [[0, 0], [0, 0]]), "no_recaptures"),
    ]:
        assert darroch(sql, study(*counts))["status"] == status


def test_the_tests_of_pooling_match_scipy(sql):
    m, c, r = np.array([200, 150]), np.array([300, 250, 90]), np.array([[30, 14, 5], [10, 12, 4]])
    tables = {
        "mixing": np.column_stack([r, m - r.sum(axis=1)]),
        "equal_recapture": [r.sum(axis=1), m - r.sum(axis=1)],
        "equal_marking": [r.sum(axis=0), c - r.sum(axis=0)],
    }
    fit = sql.value("select pooling_tests(i, j, m, c, r) from t", t=study(m, c, r))
    for name, table in tables.items():
        expected = stats.chi2_contingency(table, correction=False).pvalue
        assert fit[f"{name}_p_value"] == approx(expected)


def test_a_composition_weights_each_stratum_by_its_abundance(sql):
    rows = {"mm": [200, 250, 250, 300], "n": [30, 10, 50, 50], "size": [900, 900, 100, 100]}
    fit = sql.value("select census_composition(mm, n, size, size / 10, size) from t", t=rows)
    assert [each["share"] for each in fit["classes"]] == approx([0.675, 0.275, 0.05])
    # The small stratum was measured whole, so only its abundance is in doubt.
    assert fit["classes"][2]["abundance_se"] == approx(5)


def test_blank_first_recaptures_and_last_releases_do_not_stop_schnabel(sql):
    def fit(middle):
        table = f"(values (1, 60, null, 60), (2, 70, {middle}), (3, 55, 20, null)) as s(t, c, r, m)"
        return sql.value(f"select schnabel(t, c, r, m) from {table}")

    assert fit("12, 70")["abundance"] == approx((70 * 60 + 55 * 118) / 33)
    assert fit("12, 70")["ci"] == "wilson"
    assert {fit(blank)["status"] for blank in ("null, 70", "12, null")} == {"no_data"}
