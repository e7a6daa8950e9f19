"""Problems of chapter 1."""

import datetime as dt
from typing import Any

import numpy as np

from solarlib import sun
from solarlib._readout import DATE, TIME, steps
from solarlib.course._problem import Mistake, Parameter, Part, Problem


def _overhead_days(latitude: float) -> tuple[float, float]:
    rising, falling = np.arange(81, 172.25, 0.25), np.arange(263.5, 172, -0.25)
    first, second = (np.interp(latitude, sun.declination(days), days) for days in (rising, falling))
    return first, second


def _solar_time(p: Any, longitude: float, offset: float, shift: float = 0) -> tuple[float, float]:
    time = sun.solar_time(p.clock_time, p.day, longitude, offset) + shift
    return time, sun.hour_angle(time)


def _noon(p: Any, offset: float) -> Any:
    return sun.clock_time(12, p.day, p.longitude, offset)


def _timer(p: Any, saving: float = 1, average: bool = False) -> tuple[float, float]:
    days = np.arange(1, 366)
    summer = (days >= p.summer_starts) & (days < p.summer_ends)
    noons = sun.clock_time(12, days, p.longitude, p.standard_offset + saving * summer)
    setting = noons.mean() if average else (noons.min() + noons.max()) / 2
    return setting, 15 * np.abs(noons - setting).max()


def _amplitudes(p: Any) -> tuple[float, float]:
    minutes_per_radian = 1440 / (2 * np.pi)
    tilt_term = np.tan(np.radians(p.obliquity / 2)) ** 2
    return minutes_per_radian * tilt_term, minutes_per_radian * 2 * p.eccentricity


PROBLEMS = [
    Problem(
        id="day-number",
        chapter=1,
        title="A date in a logbook",
        difficulty="one step",
        parameters=[
            Parameter("year", "Year", 2028, [2000, 2024, 2027, 2028, 2030, 2032, 2100]),
            Parameter("month", "Month", 10, steps(3, 12, 1)),
            Parameter("day_of_month", "Day of the month", 9, steps(1, 30, 1)),
        ],
        parts=[Part("day number", DATE)],
        answer=lambda p: sun.day_number(dt.date(p.year, p.month, p.day_of_month)),
        hints=[
            "Add up the lengths of the months that are already over, then add the date.",
            "1 January is day 1, not day 0.",
        ],
        mistakes=[
            Mistake(
                "no-leap-day",
                "How many days does February have in that year?",
                lambda p: sun.day_number(dt.date(2027, p.month, p.day_of_month)),
            ),
            Mistake(
                "false-leap-day",
                "That year has no 29 February. Look again at the rule for leap years.",
                lambda p: sun.day_number(dt.date(2028, p.month, p.day_of_month)),
            ),
        ],
    ),
    Problem(
        id="declination-two-ways",
        chapter=1,
        title="Declination, two ways",
        difficulty="several steps",
        parameters=[Parameter("day", "Date", 288, steps(275, 315, 1), DATE)],
        parts=[
            Part(
                "Cooper's declination",
                "°",
                tolerance=0.06,
                hint="The sine's argument, 360° (284 + n)/365, is in degrees.",
            ),
            Part(
                "declination from the orbit",
                "°",
                tolerance=0.06,
                hint="Add the correction in the same unit as L, then take arcsin(sin ε sin λ).",
            ),
        ],
        answer=lambda p: (sun.declination(p.day), sun.declination(p.day, model="orbit")),
        hints=[
            "For the orbit, find L and M from the day number, then λ, then δ.",
            "The terms 2e sin M and (5/4) e² sin 2M are in radians, while L is in degrees.",
        ],
        mistakes=[
            Mistake(
                "steady-sun",
                "That is the mean sun's declination. The correction to L is missing, "
                "or was added in radians to an angle in degrees.",
                lambda p: (sun.declination(p.day), sun.orbit(p.day, eccentricity=0).declination),
            ),
        ],
    ),
    Problem(
        id="overhead-days",
        chapter=1,
        title="The days without a shadow",
        difficulty="several steps",
        parameters=[Parameter("latitude", "Latitude", 13.1, steps(3, 21, 0.1), "°")],
        parts=[
            Part(
                "first day",
                DATE,
                tolerance=1,
                hint="Take the arcsine's own solution, on the sun's way north.",
            ),
            Part(
                "second day",
                DATE,
                tolerance=1,
                hint="The two days lie equally far either side of the June solstice.",
            ),
        ],
        answer=lambda p: _overhead_days(p.latitude),
        hints=[
            "The sun passes overhead where the latitude equals the declination.",
            "sin x = c has two solutions in a turn: arcsin c and 180° − arcsin c.",
            "Subtract or add 365 to bring a day number into the year.",
        ],
        mistakes=[
            Mistake(
                "southern-days",
                "On those days the sun is overhead south of the equator.",
                lambda p: np.add(_overhead_days(p.latitude), 182.5)[::-1] % 365,
            ),
            Mistake(
                "swapped",
                "The days are right. Give the earlier one first.",
                lambda p: _overhead_days(p.latitude)[::-1],
            ),
        ],
    ),
    Problem(
        id="solar-time",
        chapter=1,
        title="A summer reading in Indiana",
        difficulty="several steps",
        parameters=[
            Parameter("day", "Date", 205, steps(195, 220, 1), DATE),
            Parameter("clock_time", "Clock time", 11.25, steps(8, 12, 0.25), TIME),
            Parameter("longitude", "Longitude", -86.2, steps(-86.6, -85, 0.1), "°"),
        ],
        parts=[
            Part(
                "solar time", TIME, tolerance=0.015, hint="It is 12 plus the hour angle over 15°."
            ),
            Part(
                "hour angle",
                "°",
                tolerance=0.25,
                hint="It is 15° for each hour from solar noon, and negative in the morning.",
            ),
        ],
        answer=lambda p: _solar_time(p, p.longitude, -4),
        hints=[
            "Daylight saving adds one hour to the offset from UTC. Which meridian is that?",
            "Longitudes west of Greenwich are negative, the standard meridian too.",
            "The equation of time has to be in hours before you add it.",
        ],
        mistakes=[
            Mistake(
                "no-daylight-saving",
                "You are an hour out: the clocks are on daylight saving time.",
                lambda p: _solar_time(p, p.longitude, -5),
            ),
            Mistake(
                "west-positive",
                "The longitude correction has the wrong sign: west of the meridian, noon is late.",
                lambda p: _solar_time(p, -120 - p.longitude, -4),
            ),
            Mistake(
                "no-equation-of-time",
                "That is mean solar time. Add the equation of time.",
                lambda p: _solar_time(p, p.longitude, -4, -sun.equation_of_time(p.day)),
            ),
        ],
    ),
    Problem(
        id="solar-noon",
        chapter=1,
        title="Noon in western China",
        difficulty="several steps",
        parameters=[
            Parameter("day", "Date", 42, steps(20, 70, 1), DATE),
            Parameter("longitude", "Longitude", 76.0, steps(75.5, 88, 0.1), "°"),
        ],
        parts=[Part("clock time of solar noon", TIME, tolerance=0.015)],
        answer=lambda p: _noon(p, 8),
        hints=[
            "Set the solar time to 12 and solve for the clock time.",
            "The standard meridian comes from the clock's offset, not from the town's longitude.",
        ],
        mistakes=[
            Mistake(
                "zone-from-longitude",
                "You guessed the zone from the longitude. These clocks keep UTC+8.",
                lambda p: _noon(p, np.ceil(p.longitude / 15)),
            ),
            Mistake(
                "wrong-way",
                "That is the solar time when the clock shows 12. The question runs the other way.",
                lambda p: sun.solar_time(12, p.day, p.longitude, 8),
            ),
            Mistake(
                "equation-of-time-sign",
                "Going from solar time to the clock, the equation of time is subtracted.",
                lambda p: _noon(p, 8) + 2 * sun.equation_of_time(p.day),
            ),
        ],
    ),
    Problem(
        id="another-planet",
        chapter=1,
        title="A sundial on another planet",
        difficulty="several steps",
        parameters=[
            Parameter("obliquity", "Tilt of the axis", 25.2, steps(15, 30, 0.1), "°"),
            Parameter("eccentricity", "Eccentricity", 0.093, steps(0.04, 0.099, 0.001)),
        ],
        parts=[
            Part(
                "amplitude from the tilt",
                "min",
                relative=0.01,
                hint="Halve the tilt, take its tangent, then square.",
            ),
            Part(
                "amplitude from the eccentricity",
                "min",
                relative=0.01,
                hint="The yearly wave has an amplitude of 2e radians.",
            ),
        ],
        answer=_amplitudes,
        hints=[
            "Read the two amplitudes off the two-term equation of time. They are in radians.",
            "A full turn, 2π radians, takes 1440 of the planet's minutes.",
        ],
        mistakes=[
            Mistake(
                "left-as-angle",
                "Those are angles in degrees. How many minutes does a degree take?",
                lambda p: np.divide(_amplitudes(p), 4),
            ),
            Mistake(
                "peak-to-peak",
                "That is the whole swing. The amplitude runs from the middle to one extreme.",
                lambda p: np.multiply(_amplitudes(p), 2),
            ),
        ],
    ),
    Problem(
        id="tracker-on-a-timer",
        chapter=1,
        title="A tracker on a timer",
        difficulty="design",
        parameters=[
            Parameter("longitude", "Longitude", -2.4, steps(-7, 0, 0.1), "°"),
            Parameter("standard_offset", "Offset from UTC in winter", 1, [1], "h"),
            Parameter("summer_starts", "First day of summer time", 88, steps(84, 90, 1), DATE),
            Parameter(
                "summer_ends", "First day back on winter time", 298, steps(298, 304, 1), DATE
            ),
        ],
        parts=[
            Part(
                "timer setting",
                TIME,
                tolerance=0.015,
                hint="Go midway between the earliest and the latest noon.",
            ),
            Part(
                "worst error",
                "°",
                tolerance=0.15,
                hint="Take the gap from your setting to the latest noon, at 15° an hour.",
            ),
        ],
        answer=_timer,
        hints=[
            "Compute the clock time of solar noon for all 365 days, and plot it.",
            "The worst error is least when the earliest and the latest noon are equally far off.",
            "The sun's hour angle changes by 15° in an hour.",
        ],
        mistakes=[
            Mistake(
                "no-daylight-saving",
                "That would suit a clock that ignores summer time. This one follows it.",
                lambda p: _timer(p, saving=0),
            ),
            Mistake(
                "mean-not-middle",
                "The average noon makes the typical error small, not the worst one.",
                lambda p: _timer(p, average=True),
            ),
        ],
    ),
]
