"""Settings for the yield model and its scenarios."""

from typing import Annotated, Literal

from pydantic import Field

from fishhouse.settings.base import Positive, Strict

Shares = Annotated[list[Annotated[float, Field(ge=0)]], Field(min_length=1, max_length=12)]
Grid = Annotated[list[Positive], Field(min_length=1, max_length=30)]


class HarvestSettings(Strict):
    season_growth: Shares = Field(
        default=[1.0],
        description="Relative growth in each season of the yield model, from the census on.",
    )
    season_mortality: Shares = Field(
        default=[1.0], description="Relative natural mortality in each: usually its months."
    )
    season_fishing: Shares = Field(default=[1.0], description="Relative effort in each.")
    yield_as_jensen: bool = Field(
        default=False,
        description="Use Jensen's approximations within a season, which overstate high yields.",
    )
    catchability: Positive | None = Field(
        default=None,
        description="F per net-night at a net's best length, in place of the estimate.",
        examples=["0.00085"],
    )
    catchability_method: Literal["ratio", "mean_ratio"] = Field(
        default="ratio", description="The `catchability_fit` method that yields rest on."
    )
    recruits_n: Positive | None = Field(
        default=None, description="Yearly recruits, in place of the mean.", examples=["3500"]
    )
    recruit_weight_g: Positive | None = Field(
        default=None, description="Their weight, in place of the mean.", examples=["40"]
    )
    usual_temperature_c: Annotated[float, Field(ge=-50, le=50)] | None = Field(
        default=None,
        description="Temperature of the `growth_months`, in place of the mean.",
        examples=["12.8"],
    )
    scenario_meshes_mm: Grid | None = Field(
        default=None,
        description="Bar meshes to compare; without it, those of the lake's fleets.",
        examples=["[24, 29, 35, 43]"],
    )
    scenario_fleets_mm: Annotated[list[Grid], Field(max_length=30)] | None = Field(
        default=None,
        description="Mixed fleets to add, each a list of meshes in equal numbers.",
        examples=["[[24, 35], [29, 43]]"],
    )
    scenario_net_nights: Grid | None = Field(
        default=None,
        description="Yearly efforts; without it, 50% to 150% of the mean.",
        examples=["[500, 1000, 1500]"],
    )
    scenario_recruits_n: Grid | None = Field(
        default=None, description="Recruitments beside the usual.", examples=["[1000, 2000]"]
    )
    scenario_temperatures_c: (
        Annotated[list[Annotated[float, Field(ge=-50, le=50)]], Field(max_length=30)] | None
    ) = Field(default=None, description="Temperatures beside the usual.", examples=["[12, 14]"])
    advice_replicates: Annotated[int, Field(ge=0, le=10_000)] = Field(
        default=200, description="Draws behind the limits in `harvest_advice`; 0 for none."
    )
    projection_years: Annotated[int, Field(ge=1, le=100)] = Field(
        default=10, description="Years to project the latest stock."
    )
