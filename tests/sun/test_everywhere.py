"""Poles, tropics, midnight and the overhead sun. Expected values follow from symmetry."""

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

from solarlib import sun
from tests.sun.strategies import declinations, directions, latitudes, turn, zeniths


def test_a_panel_that_faces_the_sun_where_arccos_gives_nan():
    assert sun.incidence(89.26778228223463, 60.9, 89.26778228223463, 60.9) == 0


@given(zeniths, directions)
def test_any_panel_that_faces_the_sun_or_turns_its_back(zenith, azimuth):
    assert sun.incidence(zenith, azimuth, zenith, azimuth) == 0
    assert sun.incidence(zenith, azimuth, 180 - zenith, azimuth + 180) == approx(180, abs=1e-10)


@pytest.mark.parametrize("noon", [0, 0.0, -0.0, 360])
@pytest.mark.parametrize(("latitude", "declination"), [(-33.9, 0), (10, 23.45), (-90, -10)])
def test_a_noon_sun_in_the_north(latitude, declination, noon):
    assert sun.azimuth(latitude, declination, noon) == 180


@given(latitudes, declinations)
def test_noon_is_due_south_or_due_north(latitude, declination):
    assert sun.zenith(latitude, declination, 0) == approx(abs(latitude - declination), abs=1e-10)
    if abs(latitude - declination) > 1e-9:
        assert sun.azimuth(latitude, declination, 0) == (0 if latitude > declination else 180)


@given(declinations)
def test_an_overhead_sun(latitude):
    assert (sun.zenith(latitude, latitude, 0), sun.azimuth(latitude, latitude, 0)) == (0, 0)


@pytest.mark.parametrize("midnight", [-180, 180])
def test_the_midnight_sun_is_towards_the_pole(midnight):
    assert sun.azimuth([75, -75], [20, -20], midnight).tolist() == [180, 0]
    assert sun.altitude([75, -75], [20, -20], midnight) == approx([5, 5])


@given(declinations, directions)
def test_at_the_pole_altitude_is_declination_and_azimuth_is_hour_angle(declination, hour_angle):
    assert sun.altitude(90, declination, hour_angle) == approx(declination, abs=1e-10)
    assert turn(sun.azimuth(90, declination, hour_angle), hour_angle) < 1e-10


@given(latitudes, declinations, directions)
def test_the_hemispheres_mirror_each_other(latitude, declination, hour_angle):
    south, west, up = sun.direction(latitude, declination, hour_angle)
    assert sun.direction(-latitude, -declination, hour_angle) == approx((-south, west, up))
    assert south**2 + west**2 + up**2 == approx(1)
    assert -180 < sun.azimuth(latitude, declination, hour_angle) <= 180


@pytest.mark.parametrize("model", ["cooper", "spencer", "orbit"])
def test_72_north_on_28_january_is_polar_night(model):
    declination = sun.declination(28, model=model)
    assert sun.day_length([72, -72], declination).tolist() == [0, 24]


def test_polar_days_by_the_clock():
    night, day = (sun.daylight("2026-01-28", latitude, 0, 0) for latitude in (72, -73))
    assert (night.kind, night.length, night.sunrise, night.sunset) == ("polar night", 0, None, None)
    assert (day.kind, day.length, day.sunrise, day.sunset) == ("midnight sun", 24, None, None)
    assert sun.daylight("2026-01-28", 72, 0, 0, horizon_altitude=sun.ALMANAC_HORIZON).length > 0


def test_the_pole_has_its_one_sunrise_at_the_equinox():
    # The March equinox of 2026 is at 14:46 UTC on the 20th. 0.01 degrees there is 36 minutes.
    day = sun.daylight("2026-03-20", 90, 0, 0)
    assert day.sunset is None
    assert day.sunrise.hour + day.sunrise.minute / 60 == approx(14.77, abs=0.6)


def test_a_date_that_never_happened_has_no_daylight():
    with pytest.raises(ValueError, match="skipped"):
        sun.daylight("2011-12-30", -13.83, -171.77, "Pacific/Apia")


@given(latitudes, declinations)
def test_day_length_is_the_time_that_the_sun_is_up(latitude, declination):
    length = sun.day_length(latitude, declination)
    assert length + sun.day_length(-latitude, declination) == approx(24)
    altitude = sun.altitude(latitude, declination, np.arange(-179.875, 180, 0.25))
    surely, perhaps = (np.sum(altitude > margin) / 60 for margin in (1e-9, -1e-9))
    assert surely - 1 / 60 <= length <= perhaps + 1 / 60


@given(directions, directions)
def test_compass_conversions_are_inverses(azimuth, needle):
    bearing = sun.to_compass(azimuth, magnetic_declination=needle)
    assert 0 <= bearing < 360
    assert turn(sun.from_compass(bearing, magnetic_declination=needle), azimuth) < 1e-10


@pytest.mark.parametrize("model", ["kasten-young", "flat", "shell"])
def test_air_mass_grows_to_the_horizon_and_is_infinite_below(model):
    mass = sun.air_mass(np.arange(1.0, 181), model=model)
    assert np.all(np.diff(mass[:90]) > 0) and np.all(np.isposinf(mass[90:]))
