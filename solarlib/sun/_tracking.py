"""Surfaces that turn to follow the sun. All of them rest unturned at night."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solarlib._checks import Floats, result
from solarlib.sun._angles import arctan2, checked, cos, sin, wrap
from solarlib.sun._moments import degrees_text
from solarlib.sun._surfaces import equator_facing, in_surface_frame, incidence


@dataclass(frozen=True)
class Orientation:
    """How a tracker stands, and the angle at which the sun then strikes it; in degrees."""

    tilt: Floats
    surface_azimuth: Floats
    incidence: Floats

    def __repr__(self) -> str:
        angles = (f"{f.name}={degrees_text(getattr(self, f.name))}" for f in fields(self))
        return f"Orientation({', '.join(angles)})"


def _orientation(zenith: Any, azimuth: Any, tilt: Any, facing: Any) -> Orientation:
    angle = incidence(zenith, azimuth, tilt, facing)
    # Adding zero times the angle gives every field its shape and its missing values.
    return Orientation(result(tilt + 0 * angle), result(wrap(facing) + 0 * angle), angle)


def track_one_axis(
    zenith: ArrayLike,
    azimuth: ArrayLike,
    *,
    axis_tilt: ArrayLike = 0,
    axis_azimuth: ArrayLike = 0,
    max_rotation: ArrayLike = 180,
) -> Orientation:
    """A surface that turns about an axis in its own plane to face the sun as well as it can.

    Unturned, it has tilt `axis_tilt` and faces `axis_azimuth`, and the axis runs down its slope.
    It turns at most `max_rotation` degrees either way. It does not back-track to avoid shade.

    >>> track_one_axis(60, -90, max_rotation=45)
    Orientation(tilt=45.00°, surface_azimuth=-90.00°, incidence=15.00°)
    """
    theta, gamma_s, slope, heading, limit = checked(
        zenith=zenith,
        azimuth=azimuth,
        axis_tilt=axis_tilt,
        axis_azimuth=axis_azimuth,
        max_rotation=max_rotation,
    )
    ahead, right, up = in_surface_frame(theta, gamma_s, heading)
    best = arctan2(right, ahead * sin(slope) + up * cos(slope))
    turn = np.where(theta > 90, 0, np.clip(best, -limit, limit))
    normal_ahead, normal_right = cos(turn) * sin(slope), sin(turn)
    tilt = arctan2(np.hypot(normal_ahead, normal_right), cos(turn) * cos(slope))
    return _orientation(theta, gamma_s, tilt, wrap(heading + arctan2(normal_right, normal_ahead)))


def track_north_south_axis(
    zenith: ArrayLike, azimuth: ArrayLike, *, max_rotation: ArrayLike = 180
) -> Orientation:
    """A level axis from north to south: the surface rolls from east to west through the day.

    >>> track_north_south_axis(40, 0)
    Orientation(tilt=0.00°, surface_azimuth=0.00°, incidence=40.00°)
    """
    return track_one_axis(zenith, azimuth, max_rotation=max_rotation)


def track_east_west_axis(
    zenith: ArrayLike, azimuth: ArrayLike, *, max_rotation: ArrayLike = 180
) -> Orientation:
    """A level axis from east to west: the surface nods to the south or to the north.

    >>> track_east_west_axis(40, 0)
    Orientation(tilt=40.00°, surface_azimuth=0.00°, incidence=0.00°)
    """
    return track_one_axis(zenith, azimuth, axis_azimuth=90, max_rotation=max_rotation)


def track_polar_axis(
    zenith: ArrayLike, azimuth: ArrayLike, latitude: ArrayLike, *, max_rotation: ArrayLike = 180
) -> Orientation:
    """An axis parallel to the earth's: all day the incidence angle is the declination's size.

    >>> track_polar_axis(53, 0, 30)
    Orientation(tilt=30.00°, surface_azimuth=0.00°, incidence=23.00°)
    """
    (phi,) = checked(latitude=latitude)
    return track_one_axis(
        zenith,
        azimuth,
        axis_tilt=np.abs(phi),
        axis_azimuth=equator_facing(phi),
        max_rotation=max_rotation,
    )


def track_vertical_axis(zenith: ArrayLike, azimuth: ArrayLike, tilt: ArrayLike) -> Orientation:
    """A surface of fixed tilt on a turntable; it faces south at night.

    >>> track_vertical_axis(70, -60, 45)
    Orientation(tilt=45.00°, surface_azimuth=-60.00°, incidence=25.00°)
    """
    theta, gamma_s, beta = checked(zenith=zenith, azimuth=azimuth, tilt=tilt)
    return _orientation(theta, gamma_s, beta, np.where(theta > 90, 0, gamma_s))


def track_two_axes(zenith: ArrayLike, azimuth: ArrayLike) -> Orientation:
    """A surface that points straight at the sun, and lies flat at night.

    >>> track_two_axes(70, -60)
    Orientation(tilt=70.00°, surface_azimuth=-60.00°, incidence=0.00°)
    """
    (theta,) = checked(zenith=zenith)
    return track_vertical_axis(theta, azimuth, np.where(theta > 90, 0, theta))
