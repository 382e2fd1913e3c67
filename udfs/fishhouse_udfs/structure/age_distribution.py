"""The ages of a length sample, through an age-length key."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import wilson_limits
from fishhouse_udfs.numerics.validity import known, non_negative, positive, whole
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.structure.catch_curve import OLDEST

DEFAULT_CLASS_MM, TOLERABLE_SHARE = 10, 0.05


def age_distribution(
    groups: Groups,
    length_mm: Floats,
    age: Floats,
    fish_n: Floats,
    length_class: Floats,
    key_n: Floats,
    fish_variance: Floats,
    key: str,
    single_aged: str,
    level: Floats,
) -> Result:
    result = Result(groups.size)
    binned = np.floor(np.round(length_mm / DEFAULT_CLASS_MM, 9))
    length_class = np.where(known(length_class), length_class, binned)
    key_n = np.where(known(age), np.where(known(key_n), key_n, fish_n), 0.0)
    variance = np.where(known(fish_variance), fish_variance, fish_n)
    measured = known(length_mm)
    result.refuse(~groups.any(measured & (fish_n > 0)), "no_data", "No fish has a length.")
    result.refuse(
        groups.any(measured & ~(non_negative(fish_n, key_n, variance) & positive(length_mm)))
        | groups.any(known(age) & ~(non_negative(age) & whole(age) & (age <= OLDEST))),
        "invalid_input",
        "A length, age or count is impossible.",
    )
    result.refuse(
        groups.any(~whole(key_n) & measured) & (key == "counts"),
        "invalid_input",
        "The key has fractions of fish. For shares, give key := 'proportions'.",
    )
    result.remark(groups.any(~measured & (fish_n > 0)), "Fish without a length are left out.")

    used = measured & ~result.refused[groups.index]
    length, age, fish_n, key_n = length_mm[used], age[used], fish_n[used], key_n[used]
    classes, one = groups.where(used).split(length_class[used])
    sample = groups.where(used).where(one)
    fish, aged = classes.sum(fish_n), classes.sum(key_n)
    lacking = (aged == 0).astype(np.float64)
    if key == "as_given":  # a printed key is rounded, so its shares sum only nearly to 1
        too_many = sample.any(aged > 1 + 2 * TOLERABLE_SHARE)
        result.refuse(too_many, "invalid_input", "The key's shares in a class sum to well over 1.")
        lacking = np.where(aged < 1 - TOLERABLE_SHARE, 1 - aged, 0)
    total, outside = sample.sum(fish), sample.sum(fish * lacking)
    result.refuse(outside >= total, "no_key", "No length class with fish is in the key.")
    note = "Fish in length classes that the key lacks are given no age."
    result.flag(outside > TOLERABLE_SHARE * total, "partial", note)
    result.remark((outside > 0) & (outside <= TOLERABLE_SHARE * total), note)
    result.remark(
        np.full(groups.size, key != "counts"), "A key without counts gives no standard errors."
    )

    keyed = (key_n > 0) & (fish[classes.index] > 0)
    cells, one = classes.where(keyed).split(age[keyed])
    of = classes.index[keyed][one]
    p = cells.sum(key_n[keyed]) / (1 if key == "as_given" else aged[of])
    ages, first = sample.where(of).split(age[keyed][one])
    owner = sample.index[of][first]
    number = ages.sum(fish[of] * p)
    share = number / total[owner]

    counted = aged > (1 if single_aged == "skip" else 0)
    between = classes.sum(variance[used]) * counted
    within = np.where(aged[of] > 1, fish[of] ** 2 * p * (1 - p) / (aged[of] - 1), 0)
    if key != "counts":
        within = within * np.nan
    # Classes that lack an age still add to the variance of its share.
    in_all, in_own = sample.sum(between)[owner], ages.sum(between[of])
    elsewhere = np.where(in_own < in_all * (1 - 1e-12), in_all - in_own, 0) * share**2
    squares = ages.sum(within + between[of] * (p - share[ages.index]) ** 2) + elsewhere
    se = np.sqrt(squares) / total[owner]
    trials = np.where(se > 1e-12, share * (1 - share) / se**2, sample.sum(aged)[owner] + 0 * se)
    lower, upper = wilson_limits(share * trials, trials, level[owner])

    class_length = classes.mean(length, fish_n)[of]
    mean = ages.mean(class_length, fish[of] * p)
    spread = (class_length - mean[ages.index]) ** 2
    mean_se = np.sqrt(ages.sum(spread * (within + between[of] * p**2))) / number
    columns = {
        "age": age[keyed][one][first],
        "fish_n": number,
        "share": share,
        "share_se": se,
        "share_lower": lower,
        "share_upper": upper,
        "mean_length_mm": mean,
        "mean_length_mm_se": np.where(ages.count() > 1, mean_se, np.nan),
    }
    result.estimate(ages=Cells(owner, columns))
    result.report(
        fish_n=total,
        outside_n=outside,
        aged_n=sample.sum(aged) * (1 if key == "counts" else np.nan),
    )
    return result


AGE_DISTRIBUTION = Function(
    name="age_distribution",
    estimator=age_distribution,
    aggregate=True,
    summary="The age distribution and mean length at age of a length sample, by an age-length key.",
    details="""
        Give every measured fish, with an age where it has one: the aged fish make the key. To
        borrow a key, add its rows with `fish_n` 0 and their `key_n`. A borrowed key is right only
        for a stock with the same growth and the same year-class strengths.

        Fish in classes that the key lacks are counted in `outside_n` and get no age, so the shares
        sum to less than 1. The variance has a part from the key and a part from the lengths, for
        independent fish; limits are Wilson's. A class with one aged fish cannot show the key's
        part. `single_aged := 'skip'` drops its other part too, as the R package FSA does.
    """,
    arguments=(
        Number("length_mm", "Fish length."),
        Number("age", "Age in whole years; NULL if the fish was only measured."),
        Number("fish_n", "Fish in the length sample; may be raised or corrected.", 1),
        Number("length_class", "Any number that names the class; classes of 10 mm if NULL.", None),
        Number("key_n", "The row's weight in the key; `fish_n` if NULL.", None),
        Number("fish_variance", "Variance of `fish_n`; that of a count if NULL.", None),
        Choice(
            "key",
            "What the key holds: fish, shares to be scaled to 1 in each class, or shares to be "
            "used as they are.",
            ("counts", "proportions", "as_given"),
        ),
        Choice("single_aged", "Classes with one aged fish, in the variance.", ("keep", "skip")),
        LEVEL,
    ),
    fields=(
        Field(
            "ages",
            "The ages that have fish.",
            items=(
                Field("age", "Age.", "bigint"),
                Field("fish_n", "Fish of that age."),
                *estimate("share", "Their share of the length sample."),
                Field("mean_length_mm", "Their mean length, from the classes' means."),
                Field("mean_length_mm_se", "Its standard error."),
            ),
        ),
        Field("fish_n", "Fish in the length sample."),
        Field("outside_n", "Those in classes that the key lacks."),
        Field("aged_n", "Aged fish in the key."),
    ),
    statuses={
        "no_data": "No fish has a length.",
        "invalid_input": "A value is impossible.",
        "no_key": "No class with fish is in the key.",
        "partial": "Over 5% of the fish are outside the key.",
    },
    citation="Hansen et al. (1997); variances as the R package FSA defines them.",
    example="""
        select unnest(age_distribution(length_mm, age, fish_n).ages, recursive := true)
        from (values (182, 2, 4), (185, 3, 1), (186, null, 30),
                     (193, 2, 2), (195, 3, 3), (197, null, 12)
        ) as fish(length_mm, age, fish_n)
    """,
)
