"""The settings: their types, defaults and meanings. Each becomes a column of `int_settings`."""

from pydantic import Field

from fishhouse.settings.base import Scope
from fishhouse.settings.census import CensusSettings
from fishhouse.settings.fishery import FisherySettings
from fishhouse.settings.fishing_rules import FishingRuleSettings
from fishhouse.settings.monitoring import MonitoringSettings
from fishhouse.settings.netting import NettingSettings
from fishhouse.settings.quality import QualitySettings
from fishhouse.settings.status import StatusSettings
from fishhouse.settings.tagging import TaggingSettings


class Settings(
    QualitySettings,
    StatusSettings,
    FishingRuleSettings,
    FisherySettings,
    CensusSettings,
    TaggingSettings,
    MonitoringSettings,
    NettingSettings,
):
    """Natural mortality, terminal F and swimming speed have no default: none would be safe."""


class SpeciesSettings(Settings):
    species: dict[str, Settings] = Field(default_factory=dict)


class AllSettings(SpeciesSettings):
    waterbody: dict[str, SpeciesSettings] = Field(default_factory=dict)


def scope_of(setting: str) -> Scope:
    declared = Settings.model_fields[setting].metadata
    return next((each for each in declared if isinstance(each, Scope)), Scope.STOCK)


def settings_of(scope: Scope) -> list[str]:
    return [name for name in Settings.model_fields if scope_of(name) is scope]
