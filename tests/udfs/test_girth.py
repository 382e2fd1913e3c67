import numpy as np
import pytest
from pytest import approx
from scipy import stats

from fishhouse.simulate.samples import gillnets

LINE = "{slope: 1.6, intercept_mm: 40, sd_mm: 8}"
CURVES = {18: (76, 6), 21: (88, 6), 24: (100, 7), 27: (112, 8)}
FIT = f"girth_selectivity_fit(mesh, length, n, {LINE}, available)"


@pytest.fixture(scope="module")
def tank():
    return gillnets.tank(np.random.default_rng(1), 60_000, CURVES)


def test_fujimori_recovers_curves_in_girth_from_lengths(sql, tank):
    fit = sql.value(f"select {FIT} from tank", tank=tank)
    assert fit["efficiency"] == approx(0.4, rel=0.04)
    for mesh in fit["meshes"]:
        found = (mesh["optimal_girth_mm"], mesh["width_mm"])
        assert found == approx(CURVES[mesh["mesh_mm"]], abs=0.4)


def test_limits_cover_the_optimal_girth(sql):
    rng = np.random.default_rng(3)
    covered = sql.value(
        f"""select avg((curve.optimal_girth_mm_lower < 4 + 4 * curve.mesh_mm
            and 4 + 4 * curve.mesh_mm < curve.optimal_girth_mm_upper)::int)
        from (select unnest({FIT}.meshes) as curve from tanks group by lake)""",
        tanks=gillnets.lakes(lambda: gillnets.tank(rng, 1500, CURVES), 150),
    )
    assert 0.93 <= covered <= 0.98


def test_without_the_fish_available_nothing_is_identifiable(sql, tank):
    fit = sql.value(f"select girth_selectivity_fit(mesh, length, n, {LINE}) from tank", tank=tank)
    assert (fit["status"], fit["meshes"]) == ("not_identifiable", None)


def test_encountered_lengths_are_the_tanks_and_a_wrong_curve_shows(sql):
    curves = {18: (76, 8), 27: (112, 8)}
    tank = gillnets.tank(np.random.default_rng(2), 20_000, curves)
    query = f"""select encountered_lengths(mesh, length, n, 4 + 4 * mesh + ?, 8, {LINE}, available)
        from tank"""
    fit = sql.value(query, 0, tank=tank)
    share, truth, raw = (
        np.array([each[name] for each in fit["classes"]])
        for name in ("share", "available_share", "fish_n")
    )
    assert fit["ks_distance"] == approx(np.abs(np.cumsum(share - truth)).max())
    assert fit["ks_distance"] < np.abs(np.cumsum(raw / raw.sum() - truth)).max() / 4
    assert fit["efficiency"] == approx(0.4, rel=0.1)
    assert sql.value(query, 8, tank=tank)["ks_p_value"] < 0.001


def girths(offset):
    rng = np.random.default_rng(4)
    girth = rng.normal(95, 12, 200)
    length = 40 + 1.6 * girth + rng.normal(0, 8, 200)
    return {"l": [*length] * 2, "g": [*girth, *(girth + offset)], "part": [1] * 200 + [2] * 200}


@pytest.mark.parametrize(("offset", "status"), [(0, "ok"), (4, "parts_differ")])
def test_aic_pools_only_body_parts_of_like_girth(sql, offset, status):
    fish = girths(offset)
    fit = sql.value("select length_girth_fit(l, g, part) from fish", fish=fish)
    line = stats.linregress(fish["g"], fish["l"])
    residuals = fish["l"] - line.intercept - line.slope * np.array(fish["g"])
    assert (fit["slope"], fit["intercept_mm_se"]) == approx((line.slope, line.intercept_stderr))
    assert fit["aic"] == approx(6 - 2 * stats.norm.logpdf(residuals, scale=residuals.std()).sum())
    assert fit["status"] == status


def test_wedging_follows_the_prediction_limits_of_both_girths(sql):
    fish = girths(0)
    results = sql.value(
        """select list(wedging_test(widest, eye, mesh, 200) order by mesh)
        from (select length_girth_fit(l, g) as widest, length_girth_fit(l, g / 2) as eye from fish),
            unnest([8, 20, 30]) as nets(mesh)""",
        fish=fish,
    )
    assert [each["verdict"] for each in results] == ["too_large", "could_wedge", "too_small"]
    line, covariance = np.polyfit(fish["l"], fish["g"], 1, cov=True)
    scatter = np.var(fish["g"] - np.polyval(line, fish["l"]), ddof=2)
    reach = stats.t.ppf(0.975, 398) * np.sqrt(scatter + [200, 1] @ covariance @ [200, 1])
    assert results[0]["maximum_girth_upper_mm"] == approx(np.polyval(line, 200) + reach)
    assert results[0]["eye_girth_lower_mm"] == approx((np.polyval(line, 200) - reach) / 2)


def test_the_selection_range_ends_at_five_percent_of_the_peak(sql):
    upper = sql.value("select girth_selection_range(90, 4).to_mm")
    assert np.exp(-(((upper - 90) / 4) ** 2) / 2) == approx(0.05)
