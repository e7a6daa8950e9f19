"""The sun's direction from latitude, declination and hour angle."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solarlib._checks import Floats, one_of, result
from solarlib.sun._angles import arctan2, checked, cos, sin

# The earth's radius over the height of an atmosphere that kept its sea-level density.
_SHELL_RATIO = 6371 / 8.43


def direction(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> tuple[Floats, Floats, Floats]:
    """The unit vector to the sun, as its components (south, west, up).

    >>> direction(0, 0, 90)
    (0.0, 1.0, 0.0)
    """
    phi, delta, omega = checked(latitude=latitude, declination=declination, hour_angle=hour_angle)
    in_meridian = cos(delta) * cos(omega)
    south = sin(phi) * in_meridian - cos(phi) * sin(delta)
    up = cos(phi) * in_meridian + sin(phi) * sin(delta)
    west = cos(delta) * sin(omega) + 0 * phi
    return result(south), result(west), result(up)


def zenith(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """Angle between the sun and the vertical, in degrees; above 90 at night.

    cos θz = cos φ cos δ cos ω + sin φ sin δ. No refraction.

    >>> round(zenith(43, -14, -37.5), 1)
    66.5
    """
    south, west, up = direction(latitude, declination, hour_angle)
    # arccos would lose half its digits with the sun overhead, or be handed 1 + 2e-16.
    return result(arctan2(np.hypot(south, west), up))


def altitude(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """Angle of the sun above the horizon, in degrees: 90° minus the `zenith` angle.

    >>> round(altitude(43, -2.4, 60), 1)
    19.7
    """
    return 90 - zenith(latitude, declination, hour_angle)


def azimuth(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """Direction of the sun from south, west-positive, in degrees in (-180, 180].

    γs = atan2(cos δ sin ω, sin φ cos δ cos ω - cos φ sin δ). Due north is 180. A sun exactly
    overhead has no azimuth and gives 0. At a pole, "south" is that of the observer's meridian.

    >>> round(azimuth(43, -14, -37.5), 1)
    -40.1
    >>> azimuth(-33.9, 0, 0)
    180.0
    """
    south, west, _ = direction(latitude, declination, hour_angle)
    return result(arctan2(west, south))


def noon_zenith(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """Zenith angle at solar noon, |φ - δ|, in degrees.

    >>> noon_zenith(10, 23)
    13.0
    """
    phi, delta = checked(latitude=latitude, declination=declination)
    return result(np.abs(phi - delta))


def noon_altitude(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """Altitude at solar noon, 90° - |φ - δ|; negative in polar night.

    The often printed 90° - φ + δ holds only while the noon sun is in the south.

    >>> noon_altitude(10, 23)
    77.0
    """
    return 90 - noon_zenith(latitude, declination)


def _shell(angle: Any) -> Any:
    along = _SHELL_RATIO * cos(angle)
    return np.sqrt(along**2 + 2 * _SHELL_RATIO + 1) - along


_AIR_MASSES: dict[str, Callable[[Any], Any]] = {
    "kasten-young": lambda angle: 1 / (cos(angle) + 0.50572 * (96.07995 - angle) ** -1.6364),
    "flat": lambda angle: 1 / cos(angle),
    "shell": _shell,
}


def air_mass(zenith: ArrayLike, *, model: str = "kasten-young") -> Floats:
    """Air in the beam's path, relative to the vertical path at the same place.

    ``"kasten-young"`` is the fit 1/(cos θz + 0.50572 (96.07995 - θz)^-1.6364), good to the
    horizon, where it expects the refracted angle. ``"flat"`` is 1/cos θz. ``"shell"`` is a
    uniform layer 8.43 km deep on a sphere of radius 6371 km. Below the horizon every model
    gives infinity, so that a transmittance exp(-k m) is zero.

    >>> air_mass(0, model="flat"), round(air_mass(90), 1), air_mass(100)
    (1.0, 37.9, inf)
    """
    formula = one_of("model", model, _AIR_MASSES)
    (angle,) = checked(zenith=zenith)
    with np.errstate(divide="ignore"):
        return result(np.where(angle > 90, np.inf, formula(np.minimum(angle, 90))))
