"""The book's labelled diagrams. Each draws on the axes that it is given."""

from solarlib.plots._sun_diagrams import (
    air_path,
    earth_in_section,
    kepler_orbit,
    overhang,
    right_ascension,
    row_geometry,
    rows_in_sun,
    seasons,
    sky_dome,
    sun_angles,
    surface_angles,
    trackers,
)

__all__ = [
    "air_path",
    "earth_in_section",
    "kepler_orbit",
    "overhang",
    "right_ascension",
    "row_geometry",
    "rows_in_sun",
    "seasons",
    "sky_dome",
    "sun_angles",
    "surface_angles",
    "trackers",
]
