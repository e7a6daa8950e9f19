"""Problems of chapter 2."""

from typing import Any

import numpy as np

from solarlib import sun
from solarlib._readout import DATE, TIME, steps
from solarlib.course._problem import Mistake, Parameter, Part, Problem


def _shadow(height: float, altitude: float) -> tuple[float, float]:
    return altitude, height / np.tan(np.radians(altitude))


def _angles(latitude: float, day: int, solar_time: float) -> tuple[float, float]:
    sky = latitude, sun.declination(day), sun.hour_angle(solar_time)
    return sun.zenith(*sky), sun.azimuth(*sky)


def _early_sun_by_arcsin(p: Any) -> tuple[float, float]:
    zenith, azimuth = _angles(p.latitude, p.day, p.solar_time)
    return zenith, np.degrees(np.arcsin(np.sin(np.radians(azimuth))))


def _southern(p: Any, latitude: float, by_clock: bool = False) -> tuple[float, float]:
    time = p.clock_time if by_clock else sun.solar_time(p.clock_time, p.day, p.longitude, 2)
    zenith, azimuth = _angles(latitude, p.day, time)
    return 90 - zenith, sun.to_compass(azimuth)


def _sunrise(p: Any, by_clock: bool = True, horizon: float = 0) -> tuple[float, float]:
    length = sun.day_length(p.latitude, sun.declination(p.day), horizon_altitude=horizon)
    time = 12 - length / 2
    return sun.clock_time(time, p.day, p.longitude, 5.75) if by_clock else time, length


def _air_mass_time(p: Any, zenith: float) -> Any:
    declination = sun.declination(p.day)
    return 12 - sun.sunset_hour_angle(p.latitude, declination, horizon_altitude=90 - zenith) / 15


def _logger(p: Any, lead: float) -> tuple[float, float]:
    latitudes = np.linspace(0, 66, 6601)
    lengths = sun.day_length(latitudes, sun.declination(p.day))
    noon = (p.sunrise + p.sunset) / 2
    return np.interp(p.sunset - p.sunrise, lengths, latitudes), 15 * (12 - noon - lead)


def _overhang(p: Any, summer: float) -> tuple[float, float]:
    high, low = np.tan(np.radians(sun.noon_altitude(p.latitude, [summer, -23.45])))
    depth = p.height / (high - low)
    return depth, depth * low


def _midnight_sun_days(latitude: float) -> float:
    days = np.arange(1, 366, 0.01)
    return float(np.mean(sun.day_length(latitude, sun.declination(days)) == 24) * 365)


PROBLEMS = [
    Problem(
        id="noon-shadow",
        chapter=2,
        title="A noon shadow in the tropics",
        difficulty="one step",
        parameters=[
            Parameter("latitude", "Latitude", 6.5, steps(1, 12, 0.1), "°"),
            Parameter("day", "Date", 160, steps(140, 205, 1), DATE),
            Parameter("height", "Height of the mast", 12, steps(6, 20, 1), "m"),
        ],
        parts=[
            Part("noon altitude", "°", tolerance=0.15, hint="It is 90° − |φ − δ|."),
            Part(
                "length of the shadow",
                "m",
                relative=0.015,
                hint="Divide the height by the tangent of the altitude.",
            ),
        ],
        answer=lambda p: _shadow(p.height, sun.noon_altitude(p.latitude, sun.declination(p.day))),
        hints=[
            "At noon the zenith angle is the distance in latitude from you to the overhead sun.",
            "The mast, its shadow and the ray over its top make a right triangle.",
        ],
        mistakes=[
            Mistake(
                "no-absolute-value",
                "No altitude exceeds 90°. 90° − φ + δ fails when the noon sun is in the north.",
                lambda p: _shadow(p.height, 90 - p.latitude + sun.declination(p.day)),
            ),
        ],
    ),
    Problem(
        id="early-sun",
        chapter=2,
        title="Early on a summer morning",
        difficulty="one step",
        parameters=[
            Parameter("latitude", "Latitude", 52.5, steps(45, 60, 0.5), "°"),
            Parameter("day", "Date", 180, steps(150, 195, 1), DATE),
            Parameter("solar_time", "Solar time", 5.5, steps(5, 6.25, 0.25), TIME),
        ],
        parts=[
            Part(
                "zenith angle",
                "°",
                tolerance=0.2,
                hint="Its cosine is the upward component of the sun's vector.",
            ),
            Part(
                "azimuth",
                "°",
                tolerance=0.2,
                period=360,
                hint="Take atan2(west, south), in that order.",
            ),
        ],
        answer=lambda p: _angles(p.latitude, p.day, p.solar_time),
        hints=[
            "Find δ and ω, then the three components of the sun's vector.",
            "The azimuth is atan2(west, south). A negative south component means north.",
        ],
        mistakes=[
            Mistake(
                "arcsin",
                "An arcsine cannot pass ±90°, but this sun is north of east. Use atan2.",
                _early_sun_by_arcsin,
            ),
        ],
    ),
    Problem(
        id="southern-sky",
        chapter=2,
        title="An afternoon in the Karoo",
        difficulty="several steps",
        parameters=[
            Parameter("latitude", "Latitude", -32.3, steps(-33, -30, 0.1), "°"),
            Parameter("longitude", "Longitude", 22.6, steps(20, 25, 0.1), "°"),
            Parameter("day", "Date", 200, steps(130, 220, 1), DATE),
            Parameter("clock_time", "Clock time", 15.0, steps(13.5, 16, 0.25), TIME),
        ],
        parts=[
            Part(
                "altitude",
                "°",
                tolerance=0.25,
                hint="Its sine is the upward component of the sun's vector.",
            ),
            Part(
                "bearing",
                "°",
                tolerance=0.3,
                period=360,
                hint="Take atan2(west, south), then add 180°.",
            ),
        ],
        answer=lambda p: _southern(p, p.latitude),
        hints=[
            "Turn the clock time into solar time first, as in chapter 1.",
            "The formulas need no change south of the equator: the latitude is just negative.",
            "A bearing is the azimuth plus 180°.",
        ],
        mistakes=[
            Mistake(
                "northern-latitude",
                "That is the sky north of the equator. Keep the latitude's minus sign.",
                lambda p: _southern(p, -p.latitude),
            ),
            Mistake(
                "clock-as-solar",
                "The hour angle comes from solar time, not from the clock.",
                lambda p: _southern(p, p.latitude, by_clock=True),
            ),
        ],
    ),
    Problem(
        id="sunrise-by-the-clock",
        chapter=2,
        title="Sunrise in Nepal",
        difficulty="several steps",
        parameters=[
            Parameter("latitude", "Latitude", 28.2, steps(27.5, 28.5, 0.1), "°"),
            Parameter("longitude", "Longitude", 84.0, steps(82, 85.3, 0.1), "°"),
            Parameter("day", "Date", 35, steps(5, 70, 1), DATE),
        ],
        parts=[
            Part(
                "clock time of sunrise",
                TIME,
                tolerance=0.02,
                hint="Go back half a day length from 12, then turn solar time into clock time.",
            ),
            Part(
                "day length",
                "h",
                tolerance=0.03,
                hint="It is twice the sunset hour angle, at 15° an hour.",
            ),
        ],
        answer=_sunrise,
        hints=[
            "The sunset hour angle gives the day length, and sunrise in solar time.",
            "An offset of 5 h 45 min is 5.75 hours.",
        ],
        mistakes=[
            Mistake(
                "solar-not-clock",
                "That is sunrise in solar time. Turn it into clock time.",
                lambda p: _sunrise(p, by_clock=False),
            ),
            Mistake(
                "almanac-horizon",
                "That is the almanac's sunrise. The question asks for the geometric horizon.",
                lambda p: _sunrise(p, horizon=sun.ALMANAC_HORIZON),
            ),
        ],
    ),
    Problem(
        id="midnight-sun",
        chapter=2,
        title="How long is the midnight sun?",
        difficulty="several steps",
        parameters=[Parameter("latitude", "Latitude", 69.6, steps(68, 82, 0.1), "°")],
        parts=[Part("length of the season", "days", tolerance=1)],
        answer=lambda p: _midnight_sun_days(p.latitude),
        hints=[
            "The sun is lowest at midnight, ω = 180°. Which declination puts it on the horizon?",
            "Solve Cooper's formula for the two days with that declination, and subtract.",
        ],
        mistakes=[
            Mistake(
                "half-the-season",
                "That reaches only to the solstice. The season runs on as long after it.",
                lambda p: _midnight_sun_days(p.latitude) / 2,
            ),
        ],
    ),
    Problem(
        id="standard-air-mass",
        chapter=2,
        title="Waiting for air mass 1.5",
        difficulty="several steps",
        parameters=[
            Parameter("latitude", "Latitude", 39.7, steps(25, 42, 0.1), "°"),
            Parameter("day", "Date", 120, steps(95, 245, 1), DATE),
        ],
        parts=[Part("solar time", TIME, tolerance=0.025)],
        answer=lambda p: _air_mass_time(p, np.degrees(np.arccos(1 / 1.5))),
        hints=[
            "The air mass fixes cos θz. Solve the zenith equation for cos ω.",
            "In the morning ω is negative.",
        ],
        mistakes=[
            Mistake(
                "afternoon",
                "That is the second chance, in the afternoon. Give the morning's.",
                lambda p: 24 - _air_mass_time(p, np.degrees(np.arccos(1 / 1.5))),
            ),
            Mistake(
                "altitude-for-zenith",
                "The air mass is one over the cosine of the zenith angle, not of the altitude.",
                lambda p: _air_mass_time(p, np.degrees(np.arcsin(1 / 1.5))),
            ),
        ],
    ),
    Problem(
        id="lost-logger",
        chapter=2,
        title="Where was the logger?",
        difficulty="several steps",
        parameters=[
            Parameter("day", "Date", 205, steps(195, 215, 1), DATE),
            Parameter("sunrise", "Sunrise, UTC", 3.5, steps(3, 4.5, 0.05), TIME),
            Parameter("sunset", "Sunset, UTC", 18.75, steps(18, 19, 0.05), TIME),
        ],
        parts=[
            Part(
                "latitude",
                "°",
                tolerance=0.3,
                hint="Half the day length gives ωs, and tan φ = −cos ωs / tan δ.",
            ),
            Part(
                "longitude",
                "°",
                tolerance=0.2,
                hint="Solar noon is midway between the times. Solve (1.10) for ℓ.",
            ),
        ],
        answer=lambda p: _logger(p, sun.equation_of_time(p.day)),
        hints=[
            "The day length gives ωs, and with δ that gives the latitude.",
            "Solar noon is midway between sunrise and sunset. Its time gives the longitude.",
        ],
        mistakes=[
            Mistake(
                "no-equation-of-time",
                "The longitude is off by the equation of time: 1° for every 4 minutes.",
                lambda p: _logger(p, 0),
            ),
        ],
    ),
    Problem(
        id="window-overhang",
        chapter=2,
        title="An overhang that knows the season",
        difficulty="design",
        parameters=[
            Parameter("latitude", "Latitude", 37.4, steps(30, 45, 0.1), "°"),
            Parameter("height", "Height of the window", 1.5, steps(1, 2.2, 0.1), "m"),
            Parameter("last_hot_day", "Last day to be shaded", 227, steps(213, 243, 1), DATE),
        ],
        parts=[
            Part(
                "depth",
                "m",
                relative=0.015,
                hint="The summer shadow is longer than the winter one by the window's height.",
            ),
            Part("gap", "m", relative=0.015, hint="The gap is the reach of the winter shadow."),
        ],
        answer=lambda p: _overhang(p, sun.declination(p.last_hot_day)),
        hints=[
            "At noon the shadow reaches X tan αs down the wall from the overhang.",
            "In winter that must equal G, and on the last hot day G + H. Solve the pair.",
        ],
        mistakes=[
            Mistake(
                "solstice-only",
                "That shades the whole window on 21 June alone. The sun is lower on the last day.",
                lambda p: _overhang(p, 23.45),
            ),
        ],
    ),
]
