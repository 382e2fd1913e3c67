"""Settings for the comparisons of length limits and of meshes."""

from typing import Annotated

from pydantic import Field

from fishhouse.settings.base import Positive, Strict
from fishhouse.settings.harvest import Grid


class LengthLimit(Strict):
    """A slot that is empty gets a status in the mart, and so does not stop a build."""

    min_mm: Positive | None = None
    max_mm: Positive | None = None
    protected_from_mm: Positive | None = None
    protected_to_mm: Positive | None = None


class FishingRuleSettings(Strict):
    length_limit: LengthLimit | None = Field(
        default=None,
        description="Today's rule for anglers, as a table of `min_mm`, `max_mm`, "
        "`protected_from_mm` and `protected_to_mm`. Without it, all fish from `fished_from_mm` "
        "are kept.",
        examples=["{ protected_from_mm = 400, protected_to_mm = 550 }"],
    )
    scenario_length_limits: Annotated[list[LengthLimit], Field(max_length=100)] | None = Field(
        default=None,
        description="Such rules to compare, beside those that are tried unasked.",
        examples=["[{ min_mm = 450 }, { min_mm = 350, max_mm = 500 }]"],
    )
    release_mortality: Annotated[float, Field(ge=0, le=1)] | None = Field(
        default=None,
        description="The share of released fish that die of it. If not set it is 0.1, and the "
        "limits reach from 0 to 0.3.",
        examples=["0.05"],
    )
    hooked_from_mm: Positive | None = Field(
        default=None,
        description="The shortest fish that anglers catch, kept or not. Without it, "
        "`fished_from_mm`; or under a minimum length, a third of L∞.",
        examples=["250"],
    )
    fishery_meshes_mm: Grid | None = Field(
        default=None,
        description="The bar meshes that are fished today, in equal numbers. Without it, the last "
        "fleets in `fishing_effort`.",
        examples=["[24, 29]"],
    )
    growth_response: Annotated[float, Field(ge=0, le=0.5)] = Field(
        default=0.2,
        description="Where `mesh_options` lets growth respond, L∞ varies as the biomass to minus "
        "this power. At 0.2, half the biomass makes fish 15% longer.",
    )
