"""The sun as a flat surface sees it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solarlib._checks import Floats, result
from solarlib.sun import _position
from solarlib.sun._angles import arctan2, checked, cos, sin


def in_surface_frame(zenith: Any, azimuth: Any, facing: Any) -> tuple[Any, Any, Any]:
    """The sun's components (ahead, right, up) for someone who looks towards `facing`."""
    return sin(zenith) * cos(azimuth - facing), sin(zenith) * sin(azimuth - facing), cos(zenith)


def incidence(
    zenith: ArrayLike, azimuth: ArrayLike, tilt: ArrayLike, surface_azimuth: ArrayLike
) -> Floats:
    """Angle between the sun and a surface's normal, in degrees; above 90 it lights the back.

    cos θ = cos θz cos β + sin θz sin β cos(γs - γ). This is geometry alone: check that
    `zenith` is below 90 to know that the sun is up.

    >>> incidence(30, 40, 30, 40)
    0.0
    """
    theta, gamma_s, beta, gamma = checked(
        zenith=zenith, azimuth=azimuth, tilt=tilt, surface_azimuth=surface_azimuth
    )
    ahead, right, up = in_surface_frame(theta, gamma_s, gamma)
    along_normal = ahead * sin(beta) + up * cos(beta)
    down_slope = ahead * cos(beta) - up * sin(beta)
    # arccos would lose half its digits near 0°, or be handed 1 + 2e-16.
    return result(arctan2(np.hypot(down_slope, right), along_normal))


def incidence_from_hour_angle(
    latitude: ArrayLike,
    declination: ArrayLike,
    hour_angle: ArrayLike,
    tilt: ArrayLike,
    surface_azimuth: ArrayLike,
) -> Floats:
    """The `incidence` angle, straight from the place, the day and the hour.

    >>> round(incidence_from_hour_angle(43, -14, -22.5, 45, 15), 1)
    35.2
    """
    sky = latitude, declination, hour_angle
    return incidence(_position.zenith(*sky), _position.azimuth(*sky), tilt, surface_azimuth)


def equator_facing(latitude: ArrayLike) -> Floats:
    """Surface azimuth that faces the equator: 0 on and north of it, 180 south of it.

    >>> equator_facing(-33.9)
    180.0
    """
    (phi,) = checked(latitude=latitude)
    return result(180 * np.heaviside(-phi, 0))


def profile_angle(zenith: ArrayLike, azimuth: ArrayLike, surface_azimuth: ArrayLike) -> Floats:
    """The sun's altitude as it appears in a side view of a row, in degrees.

    tan αp = tan αs / cos(γs - γ). It passes 90 when the sun moves behind the row, and is
    negative at night.

    >>> round(profile_angle(70.3, 66.8, 25), 1)
    25.7
    """
    ahead, _, up = in_surface_frame(
        *checked(zenith=zenith, azimuth=azimuth, surface_azimuth=surface_azimuth)
    )
    return result(arctan2(up, ahead))
