"""A year class followed forwards from a known number, through its catches and natural deaths."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Field, Function, Items, Number, Option
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, whole
from fishhouse_udfs.result import Cells, Result


def carry_forward(
    abundance: Floats, months: Floats, m: Floats, catches: Cells, catch_timing: Floats
) -> Result:
    result = Result(len(abundance))
    rows, at = Groups(catches.owner, result.size), catches.owner
    month, catch = catches["month"], catches["catch"]
    taken = (catch != 0) & ~(month > months[at])
    result.refuse(~known(abundance, months), "no_data", "There is no number to start from.")
    result.refuse(~known(m), "missing_setting", "Natural mortality is not given.")
    result.refuse(
        rows.any(taken & ~known(month, catch)), "unknown_catch", "A catch or its month is unknown."
    )
    result.refuse(
        ~non_negative(abundance, months, m)
        | rows.any(taken & ~(non_negative(catch, month - 1) & whole(month))),
        "invalid_input",
        "A number, month or rate is impossible.",
    )
    since = months[at] - (month - 1 + catch_timing[at])
    missed = rows.sum(np.where(taken, catch * np.exp(-m[at] * since / 12), 0.0))
    left = abundance * np.exp(-m * months / 12) - missed
    # A year class that was rebuilt from these very catches ends at 0, whichever way rounding falls.
    left[np.abs(left) < 1e-9 * missed] = 0
    result.refuse(left < 0, "exhausted", "More fish were caught than the starting number allows.")
    result.estimate(abundance=left)
    return result


CARRY_FORWARD = Function(
    name="carry_forward",
    estimator=carry_forward,
    summary="The survivors of a known number of fish, after their catches and natural deaths.",
    details="The reverse of `rebuild_year_classes`. An error in the start grows with each catch.",
    arguments=(
        Number("abundance", "Fish at the start."),
        Number("months", "Months to go forward."),
        Number("m", "Natural mortality per year, averaged over those months."),
        Items(
            "catches",
            "Their catches; later ones are ignored.",
            (Field("month", "Month counted from the start, from 1."), Field("catch", "Fish.")),
        ),
        Option("catch_timing", "When in its month a catch is taken: 1 is the last day.", 1, 0, 1),
    ),
    fields=(Field("abundance", "Fish left."),),
    statuses={
        "no_data": "The start or the months are NULL.",
        "missing_setting": "M is NULL.",
        "unknown_catch": "A catch or its month is NULL.",
        "invalid_input": "A value is impossible.",
        "exhausted": "The catches exceed the fish.",
    },
    citation="Jensen (1977, chapter VIII).",
    example="select unnest(carry_forward(2856, 12, 0.31, [{month: 3, catch: 380}]))",
)
