"""Worked examples of Duffie and Beckman, as quoted in other projects' tests.

The book rounds the declination before using it, so its angles are met to 0.15 degrees.
"""

import numpy as np
import pytest
from pytest import approx

from solarlib import sun


def test_solar_time_in_madison():
    day = sun.day_number("2026-02-03")
    assert 60 * sun.equation_of_time(day) == approx(-13.49, abs=0.01)
    assert sun.format_time(sun.solar_time(10.5, day, -89.4, -6), seconds=True) == "10:18:54"


def test_incidence_in_madison():
    declination, hour_angle = sun.declination(44), sun.hour_angle(10.5)
    assert (round(declination), hour_angle) == (-14, -22.5)
    incidence = sun.incidence_from_hour_angle(43, declination, hour_angle, 45, 15)
    assert incidence == approx(35.16, abs=0.01)


@pytest.mark.parametrize(
    ("date", "time", "zenith", "azimuth"),
    [("02-13", 9.5, 66.5, -40.0), ("07-01", 18.5, 79.6, 112.0), ("03-16", 16, 70.3, 66.8)],
)
def test_position_at_43_north(date, time, zenith, azimuth):
    sky = 43, sun.declination(sun.day_number(f"2026-{date}")), sun.hour_angle(time)
    assert (sun.zenith(*sky), sun.azimuth(*sky)) == approx((zenith, azimuth), abs=0.15)


def test_sunset_and_profile_angle_on_16_march():
    declination = sun.declination(75)
    assert declination == approx(-2.4, abs=0.05)
    assert sun.sunset_hour_angle(43, declination) == approx(87.8, abs=0.06)
    sky = 43, declination, 60
    assert sun.altitude(*sky) == approx(19.7, abs=0.15)
    assert sun.profile_angle(sun.zenith(*sky), sun.azimuth(*sky), 25) == approx(25.6, abs=0.15)


@pytest.mark.parametrize(
    ("latitude", "day", "time", "tilt", "facing", "ratio"),
    [(43, 44, 10.5, 45, 15, 1.66), (40, 47, 9.5, 30, 0, 1.61), (40, 47, 9.5, 50, 0, 1.79)],
)
def test_ratio_of_beam_on_a_slope_to_beam_on_the_level(latitude, day, time, tilt, facing, ratio):
    sky = latitude, sun.declination(day), sun.hour_angle(time)
    angles = np.radians([sun.incidence_from_hour_angle(*sky, tilt, facing), sun.zenith(*sky)])
    assert np.cos(angles[0]) / np.cos(angles[1]) == approx(ratio, rel=0.01)
