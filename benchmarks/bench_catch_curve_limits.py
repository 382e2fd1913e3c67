"""How often each catch-curve method's 95% limits hold the true Z, in simulated stocks."""

import numpy as np
import pyarrow as pa

import fishhouse

Z, STOCKS, AGES = 0.5, 4000, 25
METHODS = ("poisson", "regression", "weighted", "chapman_robson")
QUERY = """select avg((? between fit.z_lower and fit.z_upper)::int)
    from (select catch_curve(age, n, ?, 0) as fit from ages where n > 0 group by stock)"""


def main() -> None:
    connection, rng = fishhouse.connect(), np.random.default_rng(1)
    stock, age = np.indices((STOCKS, AGES)).reshape(2, -1)
    print(f"Coverage of Z = {Z} by {', '.join(METHODS)}")
    for fish_n, spread in ((60, 0), (300, 0), (300, 0.5), (1000, 0.5)):
        strength = rng.lognormal(-(spread**2) / 2, spread, len(age))
        catch = rng.poisson(fish_n * -np.expm1(-Z) * np.exp(-Z * age) * strength)
        connection.register("ages", pa.table({"stock": stock, "age": age, "n": catch}))
        shares = [connection.execute(QUERY, [Z, method]).fetchall()[0][0] for method in METHODS]
        print(f"  {fish_n} fish, year-class SD {spread}:", *(f"{each:.1%}" for each in shares))


if __name__ == "__main__":
    main()
