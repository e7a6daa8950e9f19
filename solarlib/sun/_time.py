"""Clock time, solar time and the hour angle."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solarlib._checks import Floats, result
from solarlib.sun._angles import checked, cycle, wrap
from solarlib.sun._orbit import equation_of_time


def standard_meridian(utc_offset: ArrayLike) -> Floats:
    """Longitude whose mean solar time a clock keeps, in degrees from -180 to 180.

    >>> standard_meridian(5), standard_meridian(14)
    (75.0, -150.0)
    """
    (offset,) = checked(utc_offset=utc_offset)
    return result(wrap(15 * offset))


def _sundial_lead(day: Any, longitude: Any, utc_offset: Any, *, model: str) -> Any:
    return (longitude - 15 * utc_offset) / 15 + equation_of_time(day, model=model)


def solar_time(
    clock_time: ArrayLike,
    day: ArrayLike,
    longitude: ArrayLike,
    utc_offset: ArrayLike,
    *,
    model: str = "spencer",
) -> Floats:
    """Time by the sun, in hours from 0 up to 24: 12 when the sun crosses the meridian.

    t_solar = t_clock + (longitude - 15° × utc_offset)/15° + E. Longitude is east-positive,
    `utc_offset` includes daylight saving, and `model` picks the `equation_of_time` E.

    >>> round(solar_time(10.5, 34, -89.4, -6), 3)
    10.315
    """
    time, *place = checked(
        clock_time=clock_time, day=day, longitude=longitude, utc_offset=utc_offset
    )
    return result(cycle(time + _sundial_lead(*place, model=model), 24))


def clock_time(
    solar_time: ArrayLike,
    day: ArrayLike,
    longitude: ArrayLike,
    utc_offset: ArrayLike,
    *,
    model: str = "spencer",
) -> Floats:
    """Time by the clock, in hours from 0 up to 24; the inverse of `solar_time`.

    >>> round(clock_time(10.315, 34, -89.4, -6), 2)
    10.5
    """
    time, *place = checked(
        solar_time=solar_time, day=day, longitude=longitude, utc_offset=utc_offset
    )
    return result(cycle(time - _sundial_lead(*place, model=model), 24))


def hour_angle(solar_time: ArrayLike) -> Floats:
    """Angle the earth has turned since solar noon, in degrees from -180 to 180.

    ω = 15° (t_solar - 12): negative in the morning.

    >>> hour_angle(10.5)
    -22.5
    """
    (time,) = checked(solar_time=solar_time)
    angle = 15 * (time - 12)
    return result(np.where(angle == -180, angle, wrap(angle)))
