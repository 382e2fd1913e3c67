"""Settings for tagging studies."""

from typing import Literal

from pydantic import Field

from fishhouse.settings.base import Strict


class TaggingSettings(Strict):
    petersen_ci: Literal["poisson", "wilson", "binomial", "hypergeometric", "normal"] = Field(
        default="poisson", description="Kind of limits for Petersen estimates."
    )
