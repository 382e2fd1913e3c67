import numpy as np
import pytest
from pytest import approx
from scipy import stats

from fishhouse.simulate.nets import lognormal
from fishhouse.simulate.samples import gillnets
from tests.support import assert_matches, reference

MESHES = [16, 19, 23, 33]
NETS = [{"mesh_mm": mesh, "effort": 1} for mesh in MESHES]


@pytest.mark.parametrize("stock", ["snapper_hauraki", "westrheim_ricker"])
def test_age_distribution_matches_fsa(sql, stock):
    case = reference(f"age_length_key__{stock}")
    ages = sql.value(
        """select age_distribution(length, age, count, floor(length / ?), single_aged := 'skip')
            .ages from fish""",
        case["options"]["bin_width"],
        fish=case["input"],
    )
    got = {f"prop_age_{each['age']}": each["share"] for each in ages}
    assert_matches(case, got | {f"se_age_{each['age']}": each["share_se"] for each in ages})


def test_a_borrowed_key_ages_the_fish_and_counts_those_outside_it(sql):
    got = sql.value(
        """select age_distribution(length, age, n, key_n := key_n, key := 'proportions')
        from (values (102, null, 40, 0), (118, null, 20, 0), (300, null, 15, 0),
            (105, 1, 0, 75), (105, 2, 0, 25), (115, 2, 0, 1)) as fish(length, age, n, key_n)"""
    )
    assert (got["status"], got["outside_n"], got["fish_n"]) == ("partial", 15, 75)
    ages = [(each["fish_n"], each["mean_length_mm"], each["share_se"]) for each in got["ages"]]
    assert ages == [(30, 102, None), (30, approx((10 * 102 + 20 * 118) / 30), None)]


def test_limits_cover_age_shares_and_mean_lengths_under_stratified_ageing(sql):
    rng = np.random.default_rng(6)
    age = rng.choice([1, 2, 3, 4], (600, 400), p=[0.4, 0.3, 0.2, 0.1])
    fish = {"lake": np.arange(600).repeat(400), "age": age.ravel(), "id": np.arange(age.size)}
    covered = sql.row(
        """with aged as (
            select lake, length, length // 20 as class,
                if(row_number() over (partition by lake, class order by id) <= 10, age, null) as age
            from (select * replace (length::int as length) from fish)
        )
        select avg(((5 - age) / 10 between share_lower and share_upper)::int) as share,
            avg((abs(mean_length_mm - 100 - 50 * age) < 1.96 * mean_length_mm_se)::int) as length
        from (select unnest(age_distribution(length, age, 1, class).ages, recursive := true)
            from aged group by lake)""",
        fish=fish | {"length": rng.normal(100 + 50 * age, 22).ravel()},
    )
    assert 0.93 <= covered["share"] <= 0.98
    assert 0.9 <= covered["length"] <= 0.98


@pytest.fixture(scope="module", params=[400, 2000])
def surveys(sql, request):
    """Each lake's classes, with their true share among those that were corrected."""
    rng = np.random.default_rng(7)

    def survey():
        return gillnets.survey(
            rng,
            MESHES,
            lambda: 60 + rng.exponential(110, rng.poisson(request.param)),
            lambda length, mesh: lognormal(length / mesh),
        )

    return sql.rows(
        """with fits as (select lake, selectivity_fit(mesh, length, n) fit from cells group by 1),
        classes as (
            select lake, unnest(
                length_distribution(length, n, fit := any_value(fit), nets := ?).classes,
                recursive := true)
            from cells join fits using (lake) group by lake
        )
        select *,
            exp(-length_mm / 110) / sum(exp(-length_mm / 110)) over (partition by lake) as truth,
            fish_n / sum(fish_n) over (partition by lake) as raw
        from classes where corrected_n is not null""",
        NETS,
        cells=gillnets.lakes(survey, 300),
    )


def test_the_corrected_lengths_are_nearer_the_truth_than_the_raw(surveys):
    raw, corrected = (
        np.bincount([c["lake"] for c in surveys], [abs(c[name] - c["truth"]) for c in surveys])
        for name in ("raw", "corrected_share")
    )
    assert np.mean(corrected < raw) > 0.9


def test_limits_cover_the_corrected_shares(surveys):
    covered = [
        c["corrected_share_lower"] < c["truth"] < c["corrected_share_upper"] for c in surveys
    ]
    assert 0.93 <= np.mean(covered) <= 0.98


def test_a_class_that_the_nets_hardly_fish_is_flagged_and_not_divided(sql):
    got = sql.value(
        """select length_distribution(length, n, nets := [{mesh_mm: 20, effort: 3}],
            fit := {curve: 'normal_scale', mode_mm: 200, sd_mm: 20, reference_mesh_mm: 20})
        from (values (180, 10), (220, 30), (300, 10)) as fish(length, n)"""
    )
    assert got["status"] == "partial"
    assert [c["corrected_share"] for c in got["classes"]] == approx([0.25, 0.75, None])
    assert got["classes"][0]["corrected_n"] == approx(10 * np.exp(0.5))
    wilson = stats.binomtest(10, 50).proportion_ci(method="wilson")
    assert (got["classes"][2]["share_lower"], got["classes"][2]["share_upper"]) == approx(wilson)


def test_size_indices_by_hand(sql):
    psd, wr = sql.row(
        """select proportional_size(length, 250, 380), relative_weight(length, weight, -5, 3, 200)
        from (values (100, 99), (250, 156.25), (300, 243), (380, null), (500, 1375)
        ) as fish(length, weight)"""
    ).values()
    assert (psd["psd"], psd["stock_n"]) == (50, 4)
    assert (wr["wr"], wr["wr_se"], wr["weighed_n"]) == approx((100, 10 / 3**0.5, 3))


@pytest.mark.parametrize("catch", [8, 150])
def test_catchability_limits_cover_the_truth(sql, catch):
    rng = np.random.default_rng(8)
    abundance = 2000 * rng.lognormal(0, 0.2, 4000)
    covered = sql.value(
        """select avg((? between fit.catchability_lower and fit.catchability_upper)::int)
        from (select direct_catchability(n, 10, abundance, 0.2 * abundance) as fit from surveys)""",
        catch / 20_000,
        surveys={"n": rng.poisson(catch, 4000), "abundance": abundance},
    )
    assert 0.93 <= covered <= 0.98


def test_no_abundance_is_below_the_catch(sql):
    for call in ("catchability_abundance(58, 20, 0.1)", "direct_catchability(500, 1, 100)"):
        assert sql.value(f"select {call}.status") == "invalid_input"
    assert "too low" in sql.value("select catchability_abundance(58, 20, 0.02).note")


def by_given_key(sql, shares, key):
    rows = [{"age": age, "n": 0, "p": float(p)} for age, p in enumerate(shares, 2)]
    call = f"age_distribution(200, age, n, key_n := p, key := '{key}')"
    return sql.value(f"select {call} from t", t=[*rows, {"age": None, "n": 100, "p": None}])


def test_a_key_that_is_used_as_given_must_sum_to_one(sql):
    assert by_given_key(sql, [60, 40], "as_given")["status"] == "invalid_input"
    short = by_given_key(sql, [0.3, 0.2], "as_given")
    assert (short["status"], short["outside_n"]) == ("partial", approx(50))


def test_a_key_without_counts_gives_no_limit_at_either_end(sql):
    first = by_given_key(sql, [0.6, 0.4], "proportions")["ages"][0]
    assert (first["share"], first["share_lower"], first["share_upper"]) == (approx(0.6), None, None)


def test_an_age_that_is_the_whole_sample_has_the_limits_of_its_aged_fish(sql):
    query = """
        select age_distribution(100 + 10 * class, 3, fish_n, key_n := 2).ages[1] as age
        from range(40) as classes(class), range(200) as lakes(lake),
            (select class % 3 * sqrt(class + lake) as fish_n)
        group by lake
    """
    limits = [(row["age"]["share_lower"], row["age"]["share_upper"]) for row in sql.rows(query)]
    assert limits == [approx((80 / (80 + 1.959964**2), 1))] * 200
