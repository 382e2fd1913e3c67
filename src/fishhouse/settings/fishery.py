"""Settings for the fishery's year classes."""

from typing import Annotated, Literal

from pydantic import Field

from fishhouse.settings.base import RateByAge, Strict


class FisherySettings(Strict):
    natural_mortality: RateByAge | None = Field(
        default=None,
        description="M per year: a number, or a table in which each value holds from its age up.",
        examples=["{ 1 = 0.8, 3 = 0.3 }"],
    )
    terminal_f: RateByAge | None = Field(
        default=None,
        description="F at a year class's last catch, for VPA: a number, or a table by age.",
        examples=["0.5"],
    )
    plus_group: Literal["none", "separate", "fished_out"] = Field(
        default="none", description="What the oldest age in the harvests is, as in `vpa`."
    )
    census_month: Annotated[int, Field(ge=1, le=12)] = Field(
        default=1, description="Rebuilt year classes are counted on the first day of this month."
    )
    catch_timing: Annotated[float, Field(ge=0, le=1)] = Field(
        default=1.0,
        description="When in its month a harvest is taken: 1 is the last day, 0.5 the middle.",
    )
