"""Settings for density from gillnets."""

from typing import Annotated, Literal

from pydantic import Field

from fishhouse.settings.base import Positive, Strict

Angle = Annotated[float, Field(gt=0, le=90)]


class DensitySettings(Strict):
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
    density_models: list[Literal["lobyrev", "diffusion", "rectilinear"]] = Field(
        default=["lobyrev", "diffusion", "rectilinear"],
        description="The models of movement in `fish_density`.",
    )
    net_capacity_per_m2: Positive | None = Field(
        default=None,
        description="The most fish that a square metre of net can hold, for density from catches.",
        examples=["0.8"],
    )
    peak_retention: Annotated[float, Field(gt=0, le=1)] | None = Field(
        default=None,
        description="Share held of the best-sized fish that touch a net, for retention from a "
        "selection curve.",
        examples=["0.3"],
    )
    mouth_angle_deg: Angle | None = Field(
        default=None,
        description="Angle of the open mouth. With it, retention comes from jaw and girth.",
        examples=["7"],
    )
    jaw_line: Annotated[list[float], Field(min_length=2, max_length=2)] | None = Field(
        default=None,
        description="Jaw length on fish length: slope, and intercept in mm.",
        examples=["[0.102, 3.41]"],
    )
    thread_angle_deg: Angle = Field(
        default=60.0, description="The smaller angle between a mesh's threads; 60 if hung by half."
    )
