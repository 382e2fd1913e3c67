"""The settings: their types, defaults and meanings. Each becomes a column of `int_settings`."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


def _by_age(value: Any) -> Any:
    """One number stands for all ages. TOML keys are text."""
    if not isinstance(value, dict):
        return {0: value}
    if not value or not all(str(age).isdecimal() for age in value):
        raise ValueError("Give a number, or a table by age such as { 1 = 0.8, 3 = 0.3 }")
    return {int(age): each for age, each in value.items()}


Positive = Annotated[float, Field(gt=0)]
RateByAge = Annotated[dict[int, Annotated[float, Field(ge=0, le=20)]], BeforeValidator(_by_age)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, frozen=True)


class Settings(Strict):
    """A default of None marks a biological constant, which is never invented."""

    length_class_mm: Annotated[float, Field(ge=0.01)] = Field(
        default=10.0,
        description="Width of length classes. Tallies are never split, so theirs may be wider.",
    )
    fishing_power: Literal["equal", "mesh"] = Field(
        default="equal",
        description="Height of the selection curves: equal, or proportional to the mesh.",
    )
    selectivity_by_survey: bool = Field(
        default=False, description="Fit each survey's selectivity on its own."
    )
    petersen_ci: Literal["poisson", "wilson", "binomial", "hypergeometric", "normal"] = Field(
        default="poisson", description="Kind of limits for Petersen estimates."
    )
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
    swimming_speed_m_s: Positive | None = Field(
        default=None, description="Swimming speed, for density.", examples=["0.1"]
    )
    step_s: Positive = Field(
        default=1.0, description="Seconds that a fish swims straight before it turns."
    )
    approach_probability: Annotated[float, Field(gt=0, le=1)] | None = Field(
        default=None,
        description="Replaces the integrated probability in the `lobyrev` density model.",
        examples=["0.124"],
    )


class SpeciesSettings(Settings):
    species: dict[str, Settings] = {}


class AllSettings(SpeciesSettings):
    waterbody: dict[str, SpeciesSettings] = {}
