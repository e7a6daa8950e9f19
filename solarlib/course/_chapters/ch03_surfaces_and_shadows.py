"""Problems of chapter 3."""

from typing import Any

import numpy as np

from solarlib import sun
from solarlib._readout import DATE, TIME, steps
from solarlib.course._problem import Mistake, Parameter, Part, Problem


def _sky(latitude: float, declination: float, hour_angle: Any) -> tuple[Any, Any]:
    angles = latitude, declination, hour_angle
    return sun.zenith(*angles), sun.azimuth(*angles)


def _sun(p: Any) -> tuple[Any, Any]:
    return _sky(p.latitude, sun.declination(p.day), sun.hour_angle(p.solar_time))


def _sunrise_to_sunset(p: Any) -> tuple[Any, Any]:
    declination = sun.declination(p.day)
    sunset = sun.sunset_hour_angle(p.latitude, declination)
    return _sky(p.latitude, declination, sunset * (np.arange(-2000, 2000) + 0.5) / 2000)


def _day_length(p: Any) -> Any:
    return sun.day_length(p.latitude, sun.declination(p.day))


def _hours_on_the_face(p: Any) -> Any:
    return _day_length(p) * np.mean(sun.incidence(*_sunrise_to_sunset(p), p.tilt, 0) < 90)


def _two_trackers(p: Any) -> tuple[float, float]:
    mounts = sun.track_north_south_axis, sun.track_east_west_axis
    north_south, east_west = (mount(*_sun(p)).incidence for mount in mounts)
    return north_south, east_west


def _polar_gain(p: Any, count_the_back: bool = False) -> Any:
    sky = _sunrise_to_sunset(p)
    fixed = np.cos(np.radians(sun.incidence(*sky, p.latitude, 0)))
    tracked = np.cos(np.radians(sun.track_polar_axis(*sky, p.latitude).incidence))
    return tracked.sum() / (fixed if count_the_back else np.maximum(fixed, 0)).sum()


def _row_shade(p: Any, zenith: float, azimuth: float) -> tuple[float, float]:
    rows = {"tilt": p.tilt, "surface_azimuth": 0, "width": p.width, "pitch": p.pitch}
    return sun.profile_angle(zenith, azimuth, 0), 100 * sun.shaded_fraction(zenith, azimuth, **rows)


def _hours_behind_the_block(p: Any, needle: float) -> Any:
    bearings = [p.left - 0.01, p.left, p.right, p.right + 0.01]
    horizon = sun.Horizon.from_survey(bearings, [0, p.top, p.top, 0], magnetic_declination=needle)
    return horizon.hours_lost(p.latitude, sun.declination(p.day))


def _steepest_tilt(p: Any, hour_angles: Any, gaps: int) -> tuple[float, float]:
    tilts = np.linspace(0, 50, 2501)
    zenith, azimuth = _sky(p.latitude, -23.45, np.reshape(hour_angles, (-1, 1)))
    pitches = sun.row_pitch(zenith, azimuth, tilt=tilts, surface_azimuth=p.facing, width=p.width)
    pitch = pitches.max(axis=0)
    depth = gaps * pitch + (p.rows - gaps) * p.width * np.cos(np.radians(tilts))
    best = np.flatnonzero(depth <= p.depth).max()
    return tilts[best], pitch[best]


_WINDOW = np.linspace(-45, 45, 7)

PROBLEMS = [
    Problem(
        id="roof-incidence",
        chapter=3,
        title="A roof that faces the wrong way",
        difficulty="one step",
        parameters=[
            Parameter("latitude", "Latitude", 41.0, steps(35, 50, 0.5), "°"),
            Parameter("day", "Date", 110, steps(80, 260, 1), DATE),
            Parameter("solar_time", "Solar time", 10.0, steps(9.5, 11, 0.25), TIME),
            Parameter("tilt", "Tilt of the roof", 30, steps(20, 40, 1), "°"),
            Parameter("bearing", "Bearing that it faces", 230, steps(205, 245, 5), "°"),
        ],
        parts=[Part("angle of incidence", "°", tolerance=0.25)],
        answer=lambda p: sun.incidence(*_sun(p), p.tilt, sun.from_compass(p.bearing)),
        hints=[
            "Find the sun's zenith angle and azimuth first, as in chapter 2.",
            "The surface azimuth is the bearing minus 180°.",
        ],
        mistakes=[
            Mistake(
                "bearing-as-azimuth",
                "The bearing starts at north, but γ starts at south.",
                lambda p: sun.incidence(*_sun(p), p.tilt, p.bearing),
            ),
            Mistake(
                "east-for-west",
                "Check the signs: a morning sun is east (negative), this roof west (positive).",
                lambda p: sun.incidence(*_sun(p), p.tilt, 180 - p.bearing),
            ),
        ],
    ),
    Problem(
        id="sunset-on-the-panel",
        chapter=3,
        title="The panel's own sunset",
        difficulty="one step",
        parameters=[
            Parameter("latitude", "Latitude", 55.5, steps(45, 60, 0.5), "°"),
            Parameter("day", "Date", 165, steps(130, 215, 1), DATE),
            Parameter("tilt", "Tilt", 40, steps(25, 45, 1), "°"),
        ],
        parts=[Part("time with sun on the face", "h", tolerance=0.05)],
        answer=_hours_on_the_face,
        hints=[
            "A south-facing panel is parallel to level ground at another latitude. Which?",
            "The face is lit only while the sun is above both that horizon and the real one.",
        ],
        mistakes=[
            Mistake(
                "whole-day",
                "That is the whole day. Early and late, the summer sun is behind the panel.",
                _day_length,
            ),
        ],
    ),
    Problem(
        id="two-trackers",
        chapter=3,
        title="Which way should the trough lie?",
        difficulty="several steps",
        parameters=[
            Parameter("latitude", "Latitude", 37.2, steps(36, 42, 0.2), "°"),
            Parameter("day", "Date", 125, steps(95, 130, 1), DATE),
            Parameter("solar_time", "Solar time", 15.0, steps(14, 15.25, 0.25), TIME),
        ],
        parts=[
            Part(
                "incidence with a north-south axis",
                "°",
                tolerance=0.25,
                hint="sin θ is the size of the sun's south component.",
            ),
            Part(
                "incidence with an east-west axis",
                "°",
                tolerance=0.25,
                hint="sin θ is the size of the sun's west component.",
            ),
        ],
        answer=_two_trackers,
        hints=[
            "A tracker loses only the part of the sun's vector that lies along its axis.",
            "sin θ is the size of the south component for one axis, and of the west for the other.",
        ],
        mistakes=[
            Mistake(
                "swapped",
                "The two are swapped. The name gives the line of the axis, not of the motion.",
                lambda p: _two_trackers(p)[::-1],
            ),
        ],
    ),
    Problem(
        id="polar-gain",
        chapter=3,
        title="What a polar tracker buys",
        difficulty="several steps",
        parameters=[
            Parameter("latitude", "Latitude", 35, steps(25, 50, 1), "°"),
            Parameter("day", "Date", 172, steps(135, 210, 1), DATE),
        ],
        parts=[Part("ratio of tracked to fixed", relative=0.005)],
        answer=_polar_gain,
        hints=[
            "With β = φ the fixed panel has cos θ = cos δ cos ω, and the tracker cos θ = cos δ.",
            "Integrate over ω in radians: the tracker to ±ωs, the fixed panel only to ±90°.",
        ],
        mistakes=[
            Mistake(
                "negative-light",
                "You counted negative cos θ. With the sun behind it, a panel receives zero.",
                lambda p: _polar_gain(p, count_the_back=True),
            ),
            Mistake(
                "twelve-hours",
                "That holds for a 12-hour day. The tracker works from sunrise to sunset.",
                lambda p: np.pi / 2,
            ),
        ],
    ),
    Problem(
        id="row-shade",
        chapter=3,
        title="Shade on the second row",
        difficulty="several steps",
        parameters=[
            Parameter("latitude", "Latitude", 40.0, steps(38, 46, 0.5), "°"),
            Parameter("day", "Date", 350, steps(335, 365, 1), DATE),
            Parameter("solar_time", "Solar time", 9.0, steps(8.75, 9.75, 0.25), TIME),
            Parameter("tilt", "Tilt", 30, steps(28, 38, 1), "°"),
            Parameter("width", "Width of a row", 2.0, steps(2, 2.3, 0.1), "m"),
            Parameter("pitch", "Pitch", 3.2, steps(2.8, 3.5, 0.1), "m"),
        ],
        parts=[
            Part(
                "profile angle",
                "°",
                tolerance=0.2,
                hint="Its tangent is the sun's up component over its south component.",
            ),
            Part(
                "shaded share",
                "%",
                tolerance=0.6,
                hint="Put the profile angle, the tilt and P/L into the shaded fraction.",
            ),
        ],
        answer=lambda p: _row_shade(p, *_sun(p)),
        hints=[
            "For south-facing rows, tan αp is the sun's up component over its south component.",
            "The shaded fraction needs the profile angle, the tilt and the ratio P/L.",
        ],
        mistakes=[
            Mistake(
                "altitude-for-profile",
                "That is the altitude. Seen along the rows, a sun off to one side stands higher.",
                lambda p: _row_shade(p, _sun(p)[0], 0),
            ),
        ],
    ),
    Problem(
        id="behind-the-block",
        chapter=3,
        title="Behind the office block",
        difficulty="several steps",
        parameters=[
            Parameter("latitude", "Latitude", 47.6, steps(46, 49, 0.2), "°"),
            Parameter("day", "Date", 48, steps(40, 48, 1), DATE),
            Parameter("needle", "Magnetic declination, east", 15, steps(13, 16, 1), "°"),
            Parameter("left", "Compass bearing of the left edge", 115, steps(112, 118, 1), "°"),
            Parameter("right", "Compass bearing of the right edge", 160, steps(155, 162, 1), "°"),
            Parameter("top", "Altitude of the roof line", 24, steps(23, 26, 1), "°"),
        ],
        parts=[Part("sunshine lost", "h", tolerance=0.06)],
        answer=lambda p: _hours_behind_the_block(p, p.needle),
        hints=[
            "Turn both bearings into azimuths: add the magnetic declination, subtract 180°.",
            "Step through the day by minutes. Count those with the sun up, between the edges "
            "and below the roof line.",
        ],
        mistakes=[
            Mistake(
                "uncorrected-compass",
                "The bearings are magnetic. Correct them before comparing with the sun.",
                lambda p: _hours_behind_the_block(p, 0),
            ),
            Mistake(
                "correction-reversed",
                "The correction went the wrong way: an easterly declination is added.",
                lambda p: _hours_behind_the_block(p, -p.needle),
            ),
        ],
    ),
    Problem(
        id="fill-the-roof",
        chapter=3,
        title="One more row",
        difficulty="design",
        parameters=[
            Parameter("latitude", "Latitude", 31.5, steps(31, 34, 0.5), "°"),
            Parameter("facing", "Azimuth of the rows", 6, steps(4, 8, 1), "°"),
            Parameter("depth", "Depth of the roof", 15.5, steps(15, 16, 0.25), "m"),
            Parameter("width", "Width of a row", 2.1, steps(2.1, 2.3, 0.1), "m"),
            Parameter("rows", "Number of rows", 5, [5]),
        ],
        parts=[
            Part(
                "steepest tilt",
                "°",
                tolerance=0.3,
                hint="Find the tilt at which the rows and their gaps just fill the roof.",
            ),
            Part(
                "pitch",
                "m",
                relative=0.01,
                hint="Use your tilt and the lowest profile angle in the window.",
            ),
        ],
        answer=lambda p: _steepest_tilt(p, _WINDOW, p.rows - 1),
        hints=[
            "Find the lowest profile angle in the window. Morning and afternoon differ here.",
            "The rows need one pitch fewer than their number, and the ground under the last row.",
            "Write the depth as a function of tilt, and find where it equals the roof's.",
        ],
        mistakes=[
            Mistake(
                "morning-only",
                "Those rows are clear at 09:00. What about 15:00?",
                lambda p: _steepest_tilt(p, -45, p.rows - 1),
            ),
            Mistake(
                "gap-behind-the-last-row",
                "The last row shades nothing, so it needs no gap behind it.",
                lambda p: _steepest_tilt(p, _WINDOW, p.rows),
            ),
        ],
    ),
]
