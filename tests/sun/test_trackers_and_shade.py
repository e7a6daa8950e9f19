"""Trackers, rows and horizons, against exact solutions and each other's defining property."""

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

from solarlib import sun
from tests.sun.strategies import angles, declinations, directions, latitudes, turn


@given(latitudes, declinations, directions)
def test_a_polar_tracker_misses_by_the_declination(latitude, declination, hour_angle):
    sky = latitude, declination, hour_angle
    mount = sun.track_polar_axis(sun.zenith(*sky), sun.azimuth(*sky), latitude)
    if sun.zenith(*sky) <= 90:
        assert mount.incidence == approx(abs(declination), abs=1e-9)
    else:
        assert mount.tilt == approx(abs(latitude))


@given(angles(0, 90), directions)
def test_no_turn_beats_the_one_that_a_level_tracker_picks(zenith, azimuth):
    tilts = np.linspace(0, 90, 181)[:, None]
    for track, sides in [
        (sun.track_north_south_axis, [-90, 90]),
        (sun.track_east_west_axis, [0, 180]),
    ]:
        mount = track(zenith, azimuth)
        assert mount.incidence <= sun.incidence(zenith, azimuth, tilts, sides).min() + 1e-9
        assert mount.tilt < 1e-9 or min(turn(mount.surface_azimuth, s) for s in sides) < 1e-9


def test_trackers_rest_at_night():
    for track in (sun.track_north_south_axis, sun.track_east_west_axis, sun.track_two_axes):
        assert (track(120, 100).tilt, track(120, 100).incidence) == (0, approx(120))


@given(angles(0, 89), angles(-80, 80), angles(0, 90))
def test_row_pitch_is_where_the_shade_starts(zenith, azimuth, tilt):
    rows = {"tilt": tilt, "surface_azimuth": 0, "width": 2}
    pitch = sun.row_pitch(zenith, azimuth, **rows)
    if pitch > 1e-6:
        shade = sun.shaded_fraction(zenith, azimuth, pitch=[pitch, 0.9 * pitch], **rows)
        assert shade == approx([0, 0.1], abs=1e-9)


def test_rows_at_night_and_with_the_sun_behind():
    rows = {"tilt": 60, "surface_azimuth": 0, "width": 2}
    zenith, azimuth = [100, 90, 80, 10], [0, 0, 180, 180]
    assert sun.shaded_fraction(zenith, azimuth, pitch=3, **rows).tolist() == [1, 1, 1, 0]
    assert sun.row_pitch(zenith, azimuth, **rows) == approx([np.inf, np.inf, 1, 1])


def test_at_an_equinox_the_profile_angle_stands_still():
    sky = 35, 0, np.linspace(-85, 85, 18)
    assert sun.profile_angle(sun.zenith(*sky), sun.azimuth(*sky), 0) == approx(55)


@given(latitudes, declinations, angles(1, 60))
def test_a_level_skyline_costs_what_a_raised_horizon_does(latitude, declination, height):
    if abs(sun.noon_altitude(latitude, declination) - height) > 1e-6:
        lengths = sun.day_length(latitude, declination, horizon_altitude=[0, height])
        lost = sun.Horizon([0], [height]).hours_lost(latitude, declination)
        assert lost == approx(lengths[0] - lengths[1], abs=1 / 120)


@pytest.mark.parametrize("latitude", [50, -50])
def test_a_wall_to_the_east_takes_the_morning(latitude):
    wall = sun.Horizon([-179.99, -0.01, 0, 180], [90, 90, 0, 0])
    declinations = np.linspace(-23, 23, 450)
    half_days = sun.day_length(latitude, declinations) / 2
    assert wall.hours_lost(latitude, declinations) == approx(half_days, abs=0.01)


def test_a_survey_across_north_in_any_order():
    horizon = sun.Horizon.from_survey(
        [10, 340, 360, 0, 350], [0, 0, 20, 20, 20], magnetic_declination=5
    )
    assert horizon.altitude([180, -180, -170, 0]).tolist() == [20, 20, 10, 0]
    np.testing.assert_array_equal(
        horizon.sunlit([60, 80, 95, np.nan], [180, 180, 0, 0]), [1, 0, 0, np.nan]
    )


@pytest.mark.parametrize(
    ("azimuths", "altitudes", "message"),
    [
        ([0, 10], [5], "as many altitudes"),
        ([], [], "as many altitudes"),
        ([0, 10], [5, np.nan], "point 2 .* missing"),
        ([-180, 180], [5, 9], "vertical edge"),
        ([0], [95], "altitudes must be between"),
    ],
)
def test_a_bad_survey_is_refused(azimuths, altitudes, message):
    with pytest.raises(ValueError, match=message):
        sun.Horizon(azimuths, altitudes)
