"""The line between length and girth, and what it says of a fish in a mesh."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import LEVEL, Field, Function, Label, Number, Struct
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import t_quantile
from fishhouse_udfs.numerics.regression import fit_line, normal_aic
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Result, Texts

VERDICTS: list[str | None] = ["could_wedge", "too_small", "too_large"]


def length_girth_fit(groups: Groups, length_mm: Floats, girth_mm: Floats, part: Ints) -> Result:
    result, used = Result(groups.size), known(length_mm, girth_mm)
    fish, length, girth = groups.where(used), length_mm[used], girth_mm[used]
    line = fit_line(fish, girth, length)
    result.refuse(line.n == 0, "no_data", "No fish has both a length and a girth.")
    result.refuse(
        fish.any(~positive(length, girth)), "invalid_input", "A length or girth is not above zero."
    )
    result.refuse(line.n < 4, "too_few_fish", "The line needs four fish or more.")
    result.refuse(
        ~(line.slope > 2 * line.slope_se + 1e-9),
        "not_identifiable",
        "Length does not clearly rise with girth.",
    )

    parts, one = fish.split(part[used])
    of_part, apart = fish.where(one), fit_line(parts, girth, length)
    parts_n = of_part.count()
    squares = line.residual_variance * (line.n - 2)
    aic = _aic(squares, line.n, 1)
    separate = _aic(of_part.sum(apart.residual_variance * (apart.n - 2)), line.n, parts_n)
    separate[parts_n < 2] = np.nan
    result.flag(separate < aic, "parts_differ", "AIC prefers a separate line for each body part.")
    result.remark(
        (parts_n > 1) & np.isnan(separate), "A part has too few fish to test the pooling."
    )
    girth_slope = line.xy / line.yy
    result.estimate(
        slope=line.slope,
        slope_se=line.slope_se,
        intercept_mm=line.intercept(line.slope),
        intercept_mm_se=line.se_at(0),
        sd_mm=np.sqrt(line.residual_variance),
        r=line.r,
        aic=aic,
        separate_aic=separate,
        girth_slope=girth_slope,
        girth_intercept_mm=line.mean_x - girth_slope * line.mean_y,
        girth_sd_mm=np.sqrt(line.residual_variance * line.xx / line.yy),
        mean_length_mm=line.mean_y,
        length_sd_mm=np.sqrt(line.yy / (line.n - 1)),
    )
    result.report(girths_n=line.n, parts_n=parts_n)
    return result


def _aic(squares: Floats, n: Floats, lines_n: Ints | int) -> Floats:
    """Of lines that share one variance."""
    return normal_aic(squares, n, 2 * lines_n)


def wedging_test(
    maximum: dict[str, Floats],
    eye: dict[str, Floats],
    mesh_bar_mm: Floats,
    length_mm: Floats,
    level: Floats,
) -> Result:
    result = Result(len(length_mm))
    widest, narrowest = _limit(maximum, length_mm, level, 1), _limit(eye, length_mm, level, -1)
    result.refuse(
        ~known(widest, narrowest, mesh_bar_mm),
        "no_data",
        "The test needs a mesh, a length, and lines for the greatest and the eye girth.",
    )
    result.refuse(
        ~positive(mesh_bar_mm, length_mm), "invalid_input", "A mesh or length is not above zero."
    )
    verdict = np.select([4 * mesh_bar_mm > widest, 4 * mesh_bar_mm < narrowest], [1, 2])
    result.estimate(
        verdict=Texts(verdict, VERDICTS),
        maximum_girth_upper_mm=widest,
        eye_girth_lower_mm=narrowest,
    )
    return result


def _limit(fit: dict[str, Floats], length: Floats, level: Floats, side: int) -> Floats:
    """A prediction limit for the girth of one fish."""
    n = fit["girths_n"]
    leverage = 1 / n + ((length - fit["mean_length_mm"]) / fit["length_sd_mm"]) ** 2 / (n - 1)
    reach = t_quantile(level, n - 2) * fit["girth_sd_mm"] * np.sqrt(1 + leverage)
    return fit["girth_intercept_mm"] + fit["girth_slope"] * length + side * reach


LENGTH_LINE = (
    Field("slope", "Slope of length on girth."),
    Field("intercept_mm", "Intercept of that line."),
    Field("sd_mm", "Standard deviation of length at a given girth."),
)
GIRTH_LINE = (
    Field("girth_slope", "Slope of girth on length."),
    Field("girth_intercept_mm", "Intercept of that line."),
    Field("girth_sd_mm", "Standard deviation of girth at a given length."),
    Field("mean_length_mm", "Mean length of the sample."),
    Field("length_sd_mm", "Standard deviation of its lengths."),
    Field("girths_n", "Girths used.", "bigint"),
)

LENGTH_GIRTH_FIT = Function(
    name="length_girth_fit",
    estimator=length_girth_fit,
    aggregate=True,
    summary="The lines between length and girth, with an AIC test of pooling body parts.",
    details="""
        The lines are for all parts pooled. `separate_aic` is for a line of length on girth per
        part, with one variance; measurements count as independent, even on one fish. Fish from a
        selective gear distort the line of length on girth.
    """,
    arguments=(
        Number("length_mm", "Fish length."),
        Number("girth_mm", "Girth."),
        Label("part", "Where on the body the girth was taken.", None),
    ),
    fields=(
        *LENGTH_LINE,
        Field("slope_se", "Standard error of the slope."),
        Field("intercept_mm_se", "Standard error of the intercept."),
        Field("r", "Correlation."),
        Field("aic", "AIC of the pooled line."),
        Field("separate_aic", "AIC of a line for each part."),
        Field("parts_n", "Body parts.", "bigint"),
        *GIRTH_LINE,
    ),
    statuses={
        "no_data": "No fish has both measures.",
        "invalid_input": "A measure is impossible.",
        "too_few_fish": "There are fewer than four girths.",
        "not_identifiable": "The slope is not two standard errors above zero.",
        "parts_differ": "The pooled lines are given, but AIC prefers separate ones.",
    },
    citation="Fujimori (2018).",
    example="""
        select unnest(length_girth_fit(length_mm, girth_mm))
        from (values (160, 77), (175, 83), (190, 96), (205, 102), (220, 115)
        ) as fish(length_mm, girth_mm)
    """,
)

WEDGING_TEST = Function(
    name="wedging_test",
    estimator=wedging_test,
    summary="Whether an entangled fish could have been wedged in the mesh that held it.",
    details="""
        It could if the mesh's perimeter, four bars, lies between the lower prediction limit of the
        girth at the eye and the upper limit of the greatest girth.
    """,
    arguments=(
        Struct("maximum", "`length_girth_fit` of the greatest girth.", GIRTH_LINE),
        Struct("eye", "`length_girth_fit` of the girth at the eye.", GIRTH_LINE),
        Number("mesh_bar_mm", "Mesh, knot to knot."),
        Number("length_mm", "Fish length."),
        LEVEL,
    ),
    fields=(
        Field("verdict", "`could_wedge`, `too_small` or `too_large`.", "varchar"),
        Field("maximum_girth_upper_mm", "Upper limit of the fish's greatest girth."),
        Field("eye_girth_lower_mm", "Lower limit of its girth at the eye."),
    ),
    statuses={"no_data": "An argument is NULL.", "invalid_input": "A value is impossible."},
    citation="Hansen et al. (1997).",
    example="""
        select unnest(wedging_test(length_girth_fit(l, girth), length_girth_fit(l, eye), 57, 600))
        from (values (450, 221, 130), (520, 262, 155), (610, 301, 178), (700, 355, 209)
        ) as fish(l, girth, eye)
    """,
)
