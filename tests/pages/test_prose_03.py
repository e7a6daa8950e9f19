"""The numbers and the claims in the text of chapter 3."""

import numpy as np
from pytest import approx

from solarlib import sun
from solarlib.notebook._output import collecting
from tests.book import CHAPTERS, figure_cells
from tests.pages.quoting import quoted_in

says = quoted_in(3)


def cos(degrees):
    return np.cos(np.radians(degrees))


def beam(*sky):
    return sun.zenith(*sky), sun.azimuth(*sky)


def test_incidence():
    theta = sun.incidence_from_hour_angle(43, sun.declination(44), -22.5, 45, 15)
    says("is {:.0f}° off its normal, and it still catches {:.0f} %", theta, 100 * cos(theta))


def test_trackers():
    says("never catches less than {:.0f} %", np.floor(100 * cos(23.45)))
    noon = sun.track_north_south_axis(*beam(35, -23.45, 0))
    says("catches only {:.0f} % of the noon beam", 100 * cos(noon.incidence))

    def catches(declination):
        day = beam(
            35, declination, np.linspace(-1, 1, 401) * sun.sunset_hour_angle(35, declination)
        )
        mounts = [sun.track_north_south_axis(*day), sun.track_east_west_axis(*day)]
        angles = [*(mount.incidence for mount in mounts), sun.incidence(*day, 35, 0)]
        return sun.day_length(35, declination) * cos(angles).clip(0).mean(axis=1)

    north_south, east_west, fixed = np.transpose(
        [catches(d) for d in sun.declination(np.arange(1, 366))]
    )
    assert north_south[354] < fixed[354] and north_south[171] > 0.95 * sun.day_length(35, 23.45)
    assert north_south.sum() > east_west.sum() and np.ptp(east_west) < np.ptp(north_south)


def test_the_rows():
    morning = beam(24.86, sun.declination(355), -45)
    tilts = np.array([25, 24, 23])
    pitches = sun.row_pitch(*morning, tilt=tilts, surface_azimuth=0, width=2)
    rows = 1 + (20 - 2 * cos(tilts)) // pitches
    says("must stand {:.2f} m apart, and {:.0f} of them fit", pitches[0], rows[0])
    assert rows.tolist() == [6, 6, 7]
    says("move to {}ch, the equinox", sun.format_day(81))
    assert sun.declination(81) == approx(0, abs=1e-12)


def test_the_skyline():
    names = {}
    with collecting():
        exec("\n".join(figure_cells(CHAPTERS[2])[-1]), names)
    survey = names["surveyed"](1)
    block = sun.Horizon(survey.azimuths, [a * (a > 10) for a in survey.altitudes])
    declinations = sun.declination(np.arange(1, 366))
    by_block, by_all = (horizon.hours_lost(24.86, declinations) for horizon in (block, survey))
    shares = 100 * np.array([by_block.sum(), by_all.sum()]) / 4380
    says("{:.0f} hours a year, {:.0f} % of the daylight", by_block.sum(), shares[0])
    says("the whole skyline {:.0f} %", shares[1])
    assert by_block[171] == 0 and survey.sunlit(*beam(24.86, -23.45, sun.hour_angle(9.75))) == 0
