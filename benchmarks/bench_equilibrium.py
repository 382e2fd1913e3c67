"""10,000 equilibrium scenarios of a lake like Øvre Heimdalsvatn, in one SQL query."""

from timing import machine, timed

import fishhouse

LAKE = """
    create table lake as select {
        area_ha: 77.5, length_weight_a: 10 ^ -5.38, length_weight_b: 3.17, catchability: 0.000853,
        recruits_n: 3539, recruit_weight_g: 38.2, temperature_c: 12.8,
        ages: [{
            age: 3 + i, natural_mortality: 0.31, density: 0,
            intercept: coalesce([0.1371, 0.082, 0.0901, 0.0944, 0.1596][i], 0.2),
            temperature: coalesce([0.0746, 0.0669, 0.0473, 0.0352, 0.0153][i], 0),
            interaction: coalesce([-0.0015, -0.0018, -0.0013, -0.0011, -0.0005][i], 0)
        } for i in range(1, 12)],
        seasons: [{growth: 2, mortality: 5, fishing: 0}, {growth: 1, mortality: 5, fishing: 1},
            {growth: 1, mortality: 21, fishing: 0}],
        selectivity: [{length_per_mesh: i / 20, selectivity: exp(-22 * ln(i / 188) ^ 2)}
            for i in range(68, 437)]
    } as model
"""
# A cross join hands on a few rows at a time. A sorted grid arrives in full batches.
GRID = """
    with grid as (
        from range(24, 49) as a(mesh), range(100, 2001, 100) as b(nights),
            range(1000, 5000, 200) as c(recruits)
        order by all
    )
    select equilibrium_yield(model, [mesh], nights, recruits).status from grid, lake
"""


def main() -> None:
    connection = fishhouse.connect()
    connection.execute(LAKE)
    seconds, rows = timed(lambda: connection.execute(GRID).fetchall(), repeats=5)
    print(f"Equilibrium yield, {len(rows):,} scenarios of 11 ages ({machine()})")
    print(f"  {seconds:.2f} s; {rows.count(('ok',)):,} have one equilibrium and reach it")


if __name__ == "__main__":
    main()
