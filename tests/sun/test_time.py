"""Dates and clocks. Expected values are the calendar's and the zones' published rules."""

import datetime as dt
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
import pytz
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from solarlib import RangeWarning, sun
from tests.sun.strategies import turn


@pytest.mark.parametrize(
    ("date", "number"),
    [
        ("2026-01-01", 1),
        ("2024-12-31", 366),
        ("2000-03-01", 61),
        ("2100-03-01", 60),
        (dt.date(1969, 12, 31), 365),
        (np.datetime64("2026-02-11T23:59:59.999999999"), 42),
        (pd.Timestamp("2026-01-01 00:30", tz="Pacific/Kiritimati"), 1),
    ],
)
def test_day_number(date, number):
    assert sun.day_number(date) == number
    assert sun.day_number([date, date]).tolist() == [number, number]


def test_day_number_of_a_local_index_keeps_the_local_date():
    times = pd.DatetimeIndex(["2026-01-01 01:00", None], tz="Asia/Karachi")
    np.testing.assert_array_equal(sun.day_number(times), [1, np.nan])


@pytest.mark.parametrize("date", ["2026-02-30", "11/02/2026", 42, None])
def test_what_is_no_date_is_refused(date):
    with pytest.raises(ValueError, match="date must be"):
        sun.day_number(date)


@pytest.mark.parametrize(
    ("zone", "date", "offset"),
    [
        ("Asia/Kathmandu", "2026-01-01", 5.75),
        ("Pacific/Kiritimati", "2026-01-01", 14),
        ("America/Santiago", "2014-09-06", -4),
        ("America/Santiago", "2014-09-07", -3),
        (pytz.timezone("Asia/Karachi"), "2026-01-01", 5),
        (ZoneInfo("Europe/London"), "2026-07-01", 1),
        (3.5, "2026-07-01", 3.5),
        ("Europe/Madrid", "2025-03-30 01:00", 1),
        ("Europe/Madrid", np.datetime64("2025-03-30T01:00"), 1),
        ("Europe/Madrid", pd.Timestamp("2025-03-30 03:00"), 2),
        ("Europe/Madrid", "2025-03-30T01:00Z", 2),
    ],
)
def test_utc_offset(zone, date, offset):
    assert sun.utc_offset(zone, date) == offset


@pytest.mark.parametrize(
    ("zone", "date", "time"),
    [
        ("America/Santiago", "2014-09-07", 0),
        ("America/Santiago", "2014-09-06", 24),
        ("Europe/Madrid", "2025-03-30", 2.5),
        ("Pacific/Apia", "2011-12-30", 12),
        ("Europe/Madrid", dt.datetime(2025, 3, 30, 2, 30), None),
        ("Europe/Madrid", pd.date_range("2025-03-30", periods=4, freq="h"), None),
    ],
)
def test_a_skipped_time_is_refused(zone, date, time):
    with pytest.raises(ValueError, match="does not exist"):
        sun.utc_offset(zone, date, time)


def test_two_times_at_once_and_an_offset_as_text_are_refused():
    with pytest.raises(ValueError, match="time of its own"):
        sun.utc_offset("Europe/Madrid", "2025-03-30 01:00", 9)
    with pytest.raises(ValueError, match="as a number"):
        sun.utc_offset("UTC+5", "2025-03-30")


def test_a_repeated_time_needs_a_fold():
    when = "Europe/Madrid", "2025-10-26", 2.5
    with pytest.raises(ValueError, match="happens twice"):
        sun.utc_offset(*when)
    assert [sun.utc_offset(*when, fold=fold) for fold in (0, 1)] == [2, 1]


@pytest.mark.parametrize("name", ["Karachi", "Asia/Karachy"])
def test_a_misnamed_zone_gets_a_suggestion(name):
    with pytest.raises(ValueError, match="Did you mean 'Asia/Karachi'"):
        sun.utc_offset(name, "2026-01-01")


def test_a_clock_a_whole_day_ahead_shows_the_same_solar_time():
    assert sun.solar_time(12, 100, -157, 14) == approx(sun.solar_time(12, 100, -157, -10))
    assert sun.solar_time(12, 100, -157, 14) == approx(12 - 28 / 60 + sun.equation_of_time(100))


@given(st.floats(0, 24), st.integers(1, 366), st.floats(-180, 180), st.floats(-12, 14))
def test_solar_time_and_clock_time_are_inverses(time, day, longitude, offset):
    solar = sun.solar_time(time, day, longitude, offset)
    assert 0 <= solar < 24
    assert turn(15 * sun.clock_time(solar, day, longitude, offset), 15 * time) < 1e-9


def test_hour_angle_at_and_past_midnight():
    assert sun.hour_angle([0, 12, 24, 25, -1]).tolist() == [-180, 0, 180, -165, 165]


def test_format_time_carries_instead_of_showing_sixty():
    assert [sun.format_time(t) for t in (9.9999, 23.9999, -0.5)] == ["10:00", "00:00", "23:30"]


def test_position_gives_one_answer_however_the_moment_is_written():
    spellings = [
        "2026-06-21T09:30+05:00",
        np.datetime64("2026-06-21T04:30"),
        dt.datetime(2026, 6, 21, 9, 30, tzinfo=ZoneInfo("Asia/Karachi")),
        pd.Timestamp("2026-06-21 04:30", tz="UTC"),
    ]
    assert len({sun.position(moment, 24.86, 67.01) for moment in spellings}) == 1


@pytest.mark.parametrize(
    "moment",
    [
        "2026-06-21T09:30",
        dt.datetime(2026, 6, 21, 9, 30),
        pd.Timestamp("2026-06-21 09:30"),
        pd.date_range("2026-06-21", periods=2, freq="h"),
    ],
)
def test_position_does_not_guess_a_time_zone(moment):
    with pytest.raises(ValueError, match="time zone"):
        sun.position(moment, 0, 0)


@pytest.mark.parametrize("model", ["orbit", "cooper", "spencer", "spa"])
def test_a_missing_moment_stays_missing(model):
    times = np.array(["2026-06-21T12:00", "NaT"], dtype="datetime64[s]")
    assert np.isnan(sun.position(times, 0, 0, model=model).zenith).tolist() == [False, True]


def test_the_orbit_warns_outside_its_centuries():
    with pytest.warns(RangeWarning, match="1900 to 2100"):
        sun.position("1600-01-01T12:00Z", 0, 0)
