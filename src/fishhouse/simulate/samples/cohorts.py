"""A fishery run forwards without chance, for the cohort methods to run backwards."""

from collections.abc import Callable, Sequence
from math import exp


def fish_forwards(
    years: Sequence[int],
    ages: Sequence[int],
    f: Callable[[int, int], float],
    m: Callable[[int], float],
) -> list[dict[str, float]]:
    """Rows of year, age, true abundance, F, M and catch. `f(year, age)` and `m(age)` are rates."""
    stock: dict[int, float] = {age: 1000 * 0.6**age for age in ages}
    rows = []
    for year in years:
        survivors: dict[int, float] = {ages[0]: 500 + 130 * (year % 5)}
        for age in ages:
            z = f(year, age) + m(age)
            catch = stock[age] * f(year, age) / z * (1 - exp(-z))
            rows.append(
                {"year": year, "age": age, "n": stock[age], "f": f(year, age), "m": m(age)}
                | {"catch": catch}
            )
            survivors[age + 1] = stock[age] * exp(-z)
        stock = survivors
    return rows
