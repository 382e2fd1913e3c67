"""Settings for the verdict on a stock, and for stocks whose fish are not aged."""

from typing import Annotated

from pydantic import Field

from fishhouse.settings.base import Positive, Strict

Share = Annotated[float, Field(gt=0, lt=1)]


class StatusSettings(Strict):
    spr_limit: Share = Field(
        default=0.3, description="Below this spawning potential ratio a stock is overfished."
    )
    spr_target: Share = Field(default=0.4, description="The spawning potential ratio to aim for.")
    f_over_m_limit: Positive = Field(
        default=1.0, description="Above this F/M a stock without a growth curve is overfished."
    )
    verdict_probability: Annotated[float, Field(gt=0.5, lt=1)] = Field(
        default=0.8, description="How likely a verdict in `stock_status` must be to be given."
    )
    fished_from_mm: Positive | None = Field(
        default=None,
        description="The length from which the fishery catches fish. Without it or a "
        "`length_limit` it is assumed, and the limits are wider.",
        examples=["250"],
    )
    growth_cv: Annotated[float, Field(ge=0, le=0.3)] = Field(
        default=0.1, description="How much L∞ differs between fish, as a CV."
    )
    growth_linf_mm: Positive | None = Field(
        default=None,
        description="Von Bertalanffy's L∞. With `growth_k`, it replaces the fitted curve in the "
        "stock's status and rules, and lets lengths alone give them.",
        examples=["420"],
    )
    growth_k: Annotated[float, Field(gt=0, le=10)] | None = Field(
        default=None, description="That curve's K, per year.", examples=["0.2"]
    )
    maturity_length_mm: Positive | None = Field(
        default=None,
        description="The length at which half the females are mature, in place of the fitted.",
        examples=["250"],
    )
