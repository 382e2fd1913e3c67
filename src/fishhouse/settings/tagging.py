"""Settings for tagging studies."""

from typing import Annotated, Literal

from pydantic import Field

from fishhouse.settings.base import Positive, Strict

Share = Annotated[float, Field(gt=0, le=1)]
Distance = Annotated[float, Field(ge=0)]


class TaggingSettings(Strict):
    petersen_ci: Literal["poisson", "wilson", "binomial", "hypergeometric", "normal"] = Field(
        default="poisson", description="Kind of limits for Petersen estimates."
    )
    min_recaptures: Annotated[int, Field(ge=1, le=1000)] = Field(
        default=4, description="Length classes are merged until each has this many recaptures."
    )
    growth_between_samples_mm: Distance | None = Field(
        default=None,
        description="Growth of the smallest marked fish up to the second sample, to leave out "
        "recruits. Without it, numbered recaptures give it.",
        examples=["25.0"],
    )
    occasion_period: Literal["day", "week", "month", "year"] = Field(
        default="day", description="What makes a sampling occasion where the data labels none."
    )
    tag_year_start_month: Annotated[int, Field(ge=1, le=12)] | None = Field(
        default=None,
        description="Month in which a year of tag returns starts. Without it, the year starts on "
        "the earliest day of the calendar on which tags were released.",
        examples=["10"],
    )
    tag_reporting_rate: Share | None = Field(
        default=None,
        description="Share of all the tags caught that are reported; 1 if you see the whole catch. "
        "Without it, reward tags give it.",
        examples=["0.6"],
    )
    tag_reporting_rate_cv: Annotated[float, Field(ge=0, le=2)] | None = Field(
        default=None,
        description="Its relative standard error. If not set it is 0.15, or 0 for a rate of 1.",
        examples=["0.1"],
    )
    tag_full_reward: Positive | None = Field(
        default=None,
        description="The least reward at which every tag caught is reported. Without it, the "
        "highest is taken, if it is 50 or more and other tags carry at most half of it.",
        examples=["100.0"],
    )
    tag_loss_rate: Annotated[float, Field(ge=0, le=5)] | None = Field(
        default=None,
        description="Yearly rate at which one tag is shed, in place of the estimate from double "
        "marks. Its standard error is assumed to be a quarter of it.",
        examples=["0.1"],
    )
    tagging_survival: Share = Field(
        default=1.0,
        description="Share of the fish released that survive being tagged. It corrects "
        "`abundance_estimates`, `schnabel_estimates`, `tag_exploitation` and `tag_mortality`.",
    )
    vulnerable_length_mm: Positive | None = Field(
        default=None,
        description="Only fish this long at release count in survival, mortality and exploitation "
        "from tags. Without it, all do.",
        examples=["265.0"],
    )
    tag_mortality_method: Literal["by_length", "hoenig", "regier_mean", "none"] = Field(
        default="by_length",
        description="The M from tags that cohort models get where `natural_mortality` is unset.",
    )
    growth_interval_tolerance_days: Annotated[int, Field(ge=0, le=90)] = Field(
        default=30,
        description="How far from whole years a time at large may be, for growth lines and G.",
    )
    weir_excluded_years: list[Annotated[int, Field(ge=1700, le=2200)]] = Field(
        default=[], description="Release years left out of mean survival, as before a weir closed."
    )
    weir_start_length_mm: Positive | None = Field(
        default=None,
        description="Length at first descent in `weir_cohorts`. Without it, the mean at tagging.",
        examples=["220.0"],
    )
    distance_bands_km: Annotated[list[Distance], Field(min_length=1)] = Field(
        default=[0.1, 1.0, 5.0, 25.0, 100.0], description="Upper edges of the distance bands."
    )
