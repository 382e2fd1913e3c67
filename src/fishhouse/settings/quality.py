"""Settings for the checks on the data."""

from fishhouse.settings.base import Strict


class QualitySettings(Strict):
    pass
