"""Settings for gillnet surveys."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from fishhouse.settings.base import Positive, Strict


def _lower_case(factors: dict[str, float]) -> dict[str, float]:
    lowered = {material.lower(): factor for material, factor in factors.items()}
    if len(lowered) < len(factors):
        raise ValueError("A material is listed twice; upper and lower case are the same")
    return lowered


ByMaterial = Annotated[dict[str, Positive], AfterValidator(_lower_case)]


class NettingSettings(Strict):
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
    material_efficiency: ByMaterial | None = Field(
        default=None,
        description="Catch of a net of each material, relative to a standard net. Materials "
        "that are not listed count as 1.",
        examples=["{ monofilament = 1.44 }"],
    )
    nights_efficiency: Annotated[list[Positive], Field(min_length=1)] | None = Field(
        default=None,
        description="Net-nights that a set of one, two, ... nights counts as. Without it every "
        "set counts as one.",
        examples=["[1, 1.28]"],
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
