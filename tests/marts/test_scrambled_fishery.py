"""Records that load but make no sense must end in statuses, and never in a failed build."""

import random

import pytest

YEARS, AGES = range(2000, 2010), [0, 1, 2, 3, 3, 4, 4, 5]
SIZES, COUNTS = [0.001, 1, 150, 200, 300, 1e6, None], [0, 0, 1, 40, 900, 1e9, None]
TABLES = {
    "harvests": {"year": YEARS, "month": [1, 8, 12], "age": AGES, "fish_n": COUNTS[:-1]},
    "fishing_effort": {"year": YEARS, "fleet": ["Scrambled", None], "net_nights": COUNTS},
    "stock_at_age": {"year": YEARS, "age": AGES, "abundance": COUNTS, "mean_weight_g": SIZES}
    | {"g": [-5, 0, 0.5, 10, None], "survivors_n": [None, None, 0, 50]},
    "annuli": {"year": [*YEARS, None], "fish_id": range(30), "annulus": [*AGES, None]}
    | {"radius_mm": SIZES, "edge_radius_mm": SIZES, "length_mm": SIZES, "reader": ["a", None]},
    "annulus_lengths": {"year": YEARS, "age": AGES, "annulus": AGES}
    | {"fish_n": [1, 20], "length_mm": SIZES[:-1]},
    "temperatures": {"year": YEARS, "month": [6, None], "temperature_c": [-80, 0, 12, None]},
    "growth_coefficients": {"age": AGES, "intercept": [-9, 0.4, 900], "density": [0, -1, 1]},
    "fleet_efficiencies": {
        "fleet": ["Scrambled"],
        "length_mm": SIZES[:-1],
        "efficiency_pct": [0, 70],
    },
}
ESTIMATES = {
    "back_calculated_lengths": "length_mm",
    "growth_rates": "g",
    "stock_abundance": "abundance",
    "stock_biomass": "density_kg_per_ha",
    "fishing_mortality": "f",
    "yield_models": "model",
    "yield_trajectories": "yield_kg",
    "equilibrium_yields": "yield_kg",
    "harvest_advice": "yield_kg",
}


def given_scrambled_records(lakes):
    rng = random.Random(1)
    for number in range(30):
        lake = f"Scrambled {number}"
        for table, columns in TABLES.items():
            few = table in ("growth_coefficients", "fleet_efficiencies")
            rows_n = rng.choice([0, 2, 3] if few else [0, 3, 60, 60])
            rows = [[rng.choice(each) for each in columns.values()] for _ in range(rows_n)]
            lakes.add(table, " ".join(columns), rows, waterbody=lake)
        if number % 2:  # whole years of a stock, so that the later marts get to run
            cells = [
                (year, age, rng.choice(COUNTS[2:-1]), rng.choice(SIZES[:-1]))
                for year in (1998, 1999)
                for age in range(2, 6)
            ]
            lakes.add("stock_at_age", "year age abundance mean_weight_g", cells, waterbody=lake)
            lakes.add("fishing_effort", "year net_nights", [(1998, 0)], waterbody=lake)
        lakes.add("harvests", "year fish_n", [(2000, 0)], waterbody=lake)
        lakes.add("waterbodies", "area_ha", [(rng.choice([0.001, 50]),)], waterbody=lake)
        curve = [(1, 0), (9, 1), (40, 0)]
        lakes.add("selectivity_curves", "length_per_mesh selectivity", curve, waterbody=lake)
        lakes.set(
            lake,
            f"""natural_mortality = {rng.choice([0, 0.3, 20])}
            census_month = {rng.choice([1, 6])}
            recruit_age = 2
            length_weight_a = 1e-5
            length_weight_b = 3
            catchability = 0.001
            growth_model = "density"
            scenario_meshes_mm = [20, 30]
            scenario_net_nights = [500]
            advice_replicates = 20""",
        )


@pytest.mark.parametrize(("mart", "estimate"), ESTIMATES.items())
def test_a_row_has_its_estimate_or_says_why_not(marts, mart, estimate):
    rows = marts.rows(f"from {mart} where waterbody like 'Scrambled %'")
    assert any(row[estimate] is not None for row in rows)
    for row in rows:
        assert row[estimate] is not None if row["status"] == "ok" else row["note"], row
        assert all(abs(each) < float("inf") for each in row.values() if isinstance(each, float)), (
            row
        )
