"""The numbers and the claims in the text of chapter 2."""

import numpy as np
import pandas as pd
from pvlib.solarposition import spa_python
from pytest import approx

from solarlib import sun
from tests.pages.quoting import quoted_in

says = quoted_in(2)


def test_angles():
    june = sun.declination(172)
    says(
        "altitude of {:.1f}°, when the sun is really {:.1f}°", 80 + june, sun.altitude(10, june, 0)
    )
    says("delta = {:.1f}°$, and $\\omega = {}°", sun.declination(44), sun.hour_angle(9.5))
    omega = sun.hour_angle(sun.solar_time(12, 42, 67.01, 5))
    says("how {:.1f}° of hour angle", -omega)


def test_sunrise():
    says("whose cosine is {:.2f}", -np.prod(np.tan(np.radians([72, sun.declination(28)]))))
    says("polar circles, at {:.1f}°", 90 - sun.OBLIQUITY)
    says("= {:.3f}°$", -(16 + 34) / 60)
    level, almanac = (
        sun.daylight("2026-06-21", 24.86, 67.01, 5, horizon_altitude=horizon).sunrise
        for horizon in (0, sun.ALMANAC_HORIZON)
    )
    says("is {:.0f} minutes earlier", (level - almanac).seconds / 60)


def test_air_mass():
    says("about {:.2f} km deep", 101325 / (1.225 * 9.80665) / 1000)
    says("zenith angle of {:.1f}°", np.degrees(np.arccos(1 / 1.5)))
    excess = sun.air_mass(75, model="flat") / sun.air_mass(75) - 1
    says("within {:.1f} % of the fit as far as 75°", 100 * excess)
    says("through {:.0f} atmospheres", sun.air_mass(90))


def test_the_errors_against_spa():
    times = pd.date_range("2024-01-01", "2028-01-01", freq="h", tz="UTC")
    true = spa_python(times, 24.86, 67.01).query("zenith < 90")

    def worst(model):
        ours = sun.position(true.index, 24.86, 67.01, model=model)
        return sun.incidence(ours.zenith, ours.azimuth, true.zenith, true.azimuth - 180).max()

    says("can be {:.1f}° from where we say", worst("cooper"))
    says("down to {:.1f}°", worst("spencer"))
    says("good to about {:.2f}°", worst("orbit"))
    says("moves {:.1f}° a day", np.diff(sun.declination(np.arange(1, 366), model="orbit")).max())
    lift = true.zenith - true.apparent_zenith
    assert lift.max() == approx(0.5, abs=0.05) and lift[true.zenith < 80].max() < 0.1


def test_the_north_wall():
    sky = 24.86, 23.45, np.arange(-180, 180, 0.01)
    north, south = (
        24
        * np.mean((sun.incidence_from_hour_angle(*sky, 90, facing) < 90) & (sun.zenith(*sky) < 90))
        for facing in (180, 0)
    )
    says("for {:.1f} hours, and its carefully shaded south wall for {:.1f}", north, south)
