"""Distance between two places on the earth."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Function, Number

EARTH_RADIUS_KM = 6371.0088


def great_circle_km(
    from_latitude: Floats, from_longitude: Floats, to_latitude: Floats, to_longitude: Floats
) -> Floats:
    north, east = (
        np.radians([from_latitude, to_latitude]),
        np.radians([from_longitude, to_longitude]),
    )
    haversine = np.sin((north[1] - north[0]) / 2) ** 2
    haversine += np.cos(north).prod(axis=0) * np.sin((east[1] - east[0]) / 2) ** 2
    on_earth = np.all((np.abs(north) <= np.pi / 2) & (np.abs(east) <= 2 * np.pi), axis=0)
    return np.where(
        on_earth, 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(haversine.clip(0, 1))), np.nan
    )


GREAT_CIRCLE_KM = Function(
    name="great_circle_km",
    estimator=great_circle_km,
    summary="The shortest distance between two places, in kilometres.",
    details="On a sphere, and over land too. It is NULL if a coordinate is NULL or impossible.",
    arguments=(
        Number("from_latitude", "Decimal degrees north."),
        Number("from_longitude", "Decimal degrees east."),
        Number("to_latitude", "Decimal degrees north."),
        Number("to_longitude", "Decimal degrees east."),
    ),
    citation="The haversine formula.",
    example="select great_circle_km(61.42, 8.87, 61.41, 8.92)",
)
