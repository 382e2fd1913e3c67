import pytest
from pytest import approx
from scipy import integrate, stats


def borrowed(sql, catches, chance, se):
    passes = {"i": range(len(catches)), "c": catches}
    return sql.value("select borrowed_removal(i, c, ?, ?) from t", chance, se, t=passes)


@pytest.mark.parametrize("catches", [[40], [3, 1, 1], [9000]])
def test_a_known_probability_leaves_a_negative_binomial_number_of_fish(sql, catches):
    fit, total, caught = borrowed(sql, catches, 0.4, 0), sum(catches), 1 - 0.6 ** len(catches)
    expected = [
        total + stats.nbinom.ppf(share, successes, caught)
        for share, successes in [(0.5, total), (0.025, total), (0.975, total + 1)]
    ]
    found = [fit[f"abundance{end}"] for end in ("", "_lower", "_upper")]
    assert found == approx(expected, rel=0.004)


def test_an_unsure_probability_matches_numerical_integration(sql):
    """Beta(12, 18) has this mean and SD. The passes weight it by how the 17 fish fell in them."""
    fit = borrowed(sql, [9, 8], 0.4, (0.24 / 31) ** 0.5)

    def weight(p):
        return stats.beta.pdf(p, 12, 18) * stats.binom.pmf(9, 17, 1 / (2 - p))

    def up_to(n):
        within = integrate.quad(
            lambda p: weight(p) * stats.nbinom.cdf(n - 17, 17, p * (2 - p)), 0.001, 0.999
        )
        return within[0] / integrate.quad(weight, 0.001, 0.999)[0]

    for n, share in [(fit["abundance"], 0.5), (fit["abundance_lower"], 0.025)]:
        assert up_to(n - 1) < share <= up_to(n)


def test_passes_that_belie_the_probability_fail_its_test(sql):
    assert borrowed(sql, [30, 45, 60], 0.6, 0.03)["fit_p_value"] < 0.001
    assert borrowed(sql, [60, 24, 10], 0.6, 0.03)["fit_p_value"] > 0.9


@pytest.mark.parametrize(("chance", "se"), [(0, 0.1), (1.2, 0.1), (0.5, 0.6), (0.5, -0.1)])
def test_an_impossible_probability_is_refused(sql, chance, se):
    assert borrowed(sql, [40], chance, se)["status"] == "invalid_input"


def pooled(sql, sites):
    rows = [{"s": s, "i": i, "c": c} for s, each in enumerate(sites) for i, c in enumerate(each)]
    return sql.value("select pooled_capture(s, i, c) from t", t=rows)


def test_the_pools_error_is_the_scatter_between_its_sites(sql):
    mixed = pooled(sql, [(4000, 2400, 1440), (6000, 2400, 960)] * 20)
    alike = pooled(sql, [(4000, 2000, 1000)] * 40)
    assert (mixed["capture_probability"], alike["capture_probability"]) == approx((0.5, 0.5), 0.01)
    assert mixed["capture_probability_se"] == approx(0.1, rel=0.1)
    assert alike["capture_probability_se"] == approx(0.025, rel=0.1)


def test_single_passes_and_empty_sites_lend_nothing(sql):
    fit = pooled(sql, [(60, 30), (40, 20), (500,), (0, 0, 0)])
    assert (fit["sites_n"], fit["fish_n"], fit["status"]) == (2, 150, "too_few_fish")
