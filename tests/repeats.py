"""Many simulated samples through one aggregate."""

import numpy as np


def many(sql, call, **columns):
    """One result for each row of the two-dimensional columns."""
    shape = np.broadcast_shapes(*(np.shape(each) for each in columns.values()))
    data = {name: np.broadcast_to(each, shape).ravel() for name, each in columns.items()}
    data["run"] = np.repeat(np.arange(shape[0]), shape[1])
    return sql.rows(f"select unnest({call}) from runs group by run order by run", runs=data)


def coverage(fits, name, truth):
    """Over the fits that give an estimate. A NULL limit is unbounded."""
    fits = [fit for fit in fits if fit["status"] == "ok"]
    lower = np.array([fit[f"{name}_lower"] for fit in fits], dtype=float)
    upper = np.array([fit[f"{name}_upper"] for fit in fits], dtype=float)
    return np.mean(~(lower > truth) & ~(upper < truth))
