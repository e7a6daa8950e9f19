"""What depends on the date alone: declination and the equation of time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solarlib._checks import Floats, one_of, result, within
from solarlib.sun._angles import arctan2, checked, cos, cycle, sin, wrap

OBLIQUITY = 23.435
"""Tilt of the earth's axis in 2026, in degrees."""

ECCENTRICITY = 0.0167
"""Eccentricity of the earth's orbit."""

# A day number has no year. 2026 lies midway between leap years, so it is the fairest stand-in.
_DAY_ZERO = 9496  # noon UTC on 31 December 2025, in days after noon UTC on 1 January 2000


@dataclass(frozen=True)
class OrbitPoint:
    """Where the sun is in its yearly circuit of the sky; angles in degrees."""

    mean_anomaly: Floats
    """Angle from perihelion of an imaginary sun that moves at a steady rate."""
    mean_longitude: Floats
    """Angle of that steady sun from the March equinox."""
    longitude: Floats
    """Angle of the real sun from the March equinox: its ecliptic longitude."""
    declination: Floats
    equation_of_time: Floats
    """Sundial minus mean time, in hours."""


def orbit(
    day: ArrayLike, *, obliquity: ArrayLike = OBLIQUITY, eccentricity: ArrayLike = ECCENTRICITY
) -> OrbitPoint:
    """The sun's place on a Kepler orbit, at noon UTC on a day of 2026.

    λ = L + 2e sin M + (5/4) e² sin 2M, sin δ = sin ε sin λ, and the equation of time is
    L minus the right ascension. The series drops terms in e³, so e is limited to 0.1.
    The mean elements are the low-precision ones of the Astronomical Almanac, as quoted.

    >>> round(orbit(172).declination, 1)
    23.4
    >>> round(orbit(172, obliquity=0, eccentricity=0).equation_of_time, 9) == 0
    True
    """
    (number,) = checked(day=day)
    return orbit_since_2000(
        _DAY_ZERO + number,
        within("obliquity", obliquity, 0, 90, "degrees"),
        within("eccentricity", eccentricity, 0, 0.1),
    )


def orbit_since_2000(days: Any, obliquity: Any, eccentricity: Any = ECCENTRICITY) -> OrbitPoint:
    """The same orbit, `days` after noon UTC on 1 January 2000."""
    days, obliquity, eccentricity = np.broadcast_arrays(days, obliquity, eccentricity)
    anomaly = cycle(357.528 + 0.9856003 * days, 360)
    mean_longitude = cycle(280.460 + 0.9856474 * days, 360)
    lead = 2 * eccentricity * sin(anomaly) + 1.25 * eccentricity**2 * sin(2 * anomaly)
    longitude = cycle(mean_longitude + np.degrees(lead), 360)
    right_ascension = arctan2(cos(obliquity) * sin(longitude), cos(longitude))
    return OrbitPoint(
        mean_anomaly=result(anomaly),
        mean_longitude=result(mean_longitude),
        longitude=result(longitude),
        declination=result(np.degrees(np.arcsin(sin(obliquity) * sin(longitude)))),
        equation_of_time=result(wrap(mean_longitude - right_ascension) / 15),
    )


def _fourier(day: Any, constant: float, *harmonics: tuple[float, float]) -> Any:
    angle = 360 * (day - 1) / 365
    terms = (a * cos(k * angle) + b * sin(k * angle) for k, (a, b) in enumerate(harmonics, 1))
    return np.degrees(constant + sum(terms))


_DECLINATIONS: dict[str, Callable[[Any], Any]] = {
    "cooper": lambda day: 23.45 * sin(360 * (284 + day) / 365),
    "spencer": lambda day: _fourier(
        day, 0.006918, (-0.399912, 0.070257), (-0.006758, 0.000907), (-0.002697, 0.00148)
    ),
    "orbit": lambda day: orbit(day).declination,
}

_EQUATIONS_OF_TIME: dict[str, Callable[[Any], Any]] = {
    "spencer": lambda day: (
        _fourier(day, 7.5e-6, (0.001868, -0.032077), (-0.014615, -0.040849)) / 15
    ),
    "orbit": lambda day: orbit(day).equation_of_time,
}


def declination(day: ArrayLike, *, model: str = "cooper") -> Floats:
    """Latitude at which the sun passes overhead on a day of the year, in degrees.

    ``"cooper"`` is δ = 23.45° sin(360° (284 + n)/365), the formula behind most textbook
    examples. ``"spencer"`` is Spencer's Fourier series, and ``"orbit"`` comes from `orbit`.
    Chapter 2 measures the error of each.

    >>> round(declination(44), 1)
    -13.9
    """
    return result(one_of("model", model, _DECLINATIONS)(*checked(day=day)))


def equation_of_time(day: ArrayLike, *, model: str = "spencer") -> Floats:
    """How far a sundial runs ahead of mean time, in hours (multiply by 60 for minutes).

    ``"spencer"`` is Spencer's Fourier series, and ``"orbit"`` comes from `orbit`. Textbooks
    often print two of Spencer's coefficients as 0.000075 and 0.04089; his are 0.0000075 and
    0.040849. The results are under 2 s apart.

    >>> round(60 * equation_of_time(34), 1)
    -13.5
    """
    return result(one_of("model", model, _EQUATIONS_OF_TIME)(*checked(day=day)))
