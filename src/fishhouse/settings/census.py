"""Settings for abundance from a marking and a recapture sample."""

from typing import Annotated

from pydantic import Field

from fishhouse.settings.base import Positive, Strict


class CensusSettings(Strict):
    census_min_length_mm: Positive | None = Field(
        default=None,
        description="`abundance_estimates` counts only fish that were this long at marking.",
        examples=["235.0"],
    )
    census_edges_mm: Annotated[list[Positive], Field(min_length=1, max_length=50)] | None = Field(
        default=None,
        description="Lengths at marking that divide its fish into strata. A fish at an edge is in "
        "the upper stratum.",
        examples=["[310.0]"],
    )
    census_of_migrants: bool = Field(
        default=False,
        description="Whether fish are marked at one place and examined at another as they pass, "
        "so that both samples run at once.",
    )
