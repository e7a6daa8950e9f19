"""The numbers and the claims in the text of chapter 1."""

import numpy as np
from pytest import approx

from solarlib import sun
from tests.pages.quoting import quoted_in

says = quoted_in(1)
DAYS = np.arange(1, 366)


def test_the_roof():
    omega = sun.hour_angle(sun.solar_time(12, 42, 67.01, 5))
    says("Your line is {:.0f}° out", -sun.azimuth(24.86, sun.declination(42), omega))
    says("hour angle was still {:.1f}°", omega)
    says("Noon was at {}", sun.format_time(sun.clock_time(12, 42, 67.01, 5)))
    assert abs(DAYS[sun.equation_of_time(DAYS).argmin()] - 42) <= 3


def test_the_calendar_and_the_orbit():
    firsts = sun.day_number(np.arange("2026-01", "2027-01", dtype="datetime64[M]").astype("M8[D]"))
    says("| " + " | ".join(f"{first - 1:.0f}" for first in firsts) + " |")
    says("{}°$ away from the perpendicular", sun.OBLIQUITY)
    says("eccentricity $e = {}$", sun.ECCENTRICITY)
    says("amplitude of {:.1f}°", np.degrees(2 * sun.ECCENTRICITY))
    assert 2 * np.sum(sun.orbit(DAYS).declination > 0) - 365 == approx(7, abs=2)  # "a week longer"


def test_the_short_cuts():
    orbit = sun.declination(DAYS, model="orbit")
    cooper, spencer = (sun.declination(DAYS, model=m) - orbit for m in ("cooper", "spencer"))
    assert sun.format_day(DAYS[cooper.argmin()]).endswith("Oct")
    says("when it is {:.1f}° too low", -cooper.min())
    says("that costs {:.1f}°", np.abs(spencer).max())
    assert sun.declination(DAYS + 1, model="spencer") == approx(orbit, abs=0.1)  # "a day behind"
    cosines = np.cos(np.radians([0, 1, 60, 61]))
    losses = 100 * (1 - cosines[1::2] / cosines[::2])
    says("by {:.2f} % when it faces the sun, and by {:.0f} % when it is 60° off", *losses)


def test_the_equation_of_time():
    tilt, stretch, both = (
        60 * sun.orbit(DAYS, **without).equation_of_time
        for without in ({"eccentricity": 0}, {"obliquity": 0}, {})
    )
    says("amplitude of {:.1f} minutes against {:.1f}", tilt.max(), stretch.max())
    says("{:.0f} minutes behind in mid-February and {:.0f} minutes ahead", -both.min(), both.max())
    says("one radian is {:.1f} minutes", 720 / np.pi)
    misprints = (7.5e-5 - 7.5e-6) + (0.04089 - 0.040849)
    says("less than {:.0f} seconds", np.ceil(misprints * 43200 / np.pi))


def test_the_analemma_loses_a_loop_at_the_eccentricity_of_mars():
    def crosses_itself(eccentricity):
        point = sun.orbit(DAYS, eccentricity=eccentricity)
        northward = np.cos(np.radians(point.longitude)) > 0
        halves = (
            sorted(zip(point.declination[half], point.equation_of_time[half], strict=True))
            for half in (northward, ~northward)
        )
        there, back = (np.interp(np.arange(-23, 23.1), *np.transpose(half)) for half in halves)
        return len(set(there > back)) == 2

    assert crosses_itself(sun.ECCENTRICITY) and not crosses_itself(0.093)


def test_clocks():
    says("adds {:.1f} minutes", 4 * (-89.4 - sun.standard_meridian(-6)))
    says("takes away {:.1f}", -60 * sun.equation_of_time(34))
    says("The sundial shows {}", sun.format_time(sun.solar_time(10.5, 34, -89.4, -6)))
    assert sun.clock_time(12, 200, -3.7, 2) > 14.25  # Madrid, "well after two"
    assert sun.clock_time(12, DAYS, 75.99, 8).mean() == approx(15, abs=0.1)  # Kashgar
    assert sun.clock_time(12, DAYS, -157.43, 14).mean() == approx(12.5, abs=0.02)  # Kiritimati
