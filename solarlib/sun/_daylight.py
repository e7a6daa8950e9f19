"""Sunrise, sunset and the length of the day."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from solarlib._checks import Floats, result, single
from solarlib.sun._angles import checked, cos, sin
from solarlib.sun._calendar import Date, Zone, as_date, as_zone, format_time
from solarlib.sun._moments import declination_and_hour_angle
from solarlib.sun._position import altitude

ALMANAC_HORIZON = -0.833
"""Altitude of the sun's centre at an almanac's sunrise: 34′ of refraction and 16′ of radius."""


def sunset_hour_angle(
    latitude: ArrayLike, declination: ArrayLike, *, horizon_altitude: ArrayLike = 0
) -> Floats:
    """Hour angle at which the sun's centre sinks to `horizon_altitude`, in degrees.

    For the geometric horizon this solves cos ω = -tan φ tan δ. Polar night gives 0 and
    midnight sun 180. A sun that circles exactly on the horizon counts as half up: 90.

    >>> round(sunset_hour_angle(43, -2.4), 1)
    87.8
    """
    phi, delta, level = checked(
        latitude=latitude, declination=declination, horizon_altitude=horizon_altitude
    )
    shortfall, swing = sin(level) - sin(phi) * sin(delta), cos(phi) * cos(delta)
    # The floor turns the division by zero at a pole into the limit from beside it.
    cosine = shortfall / np.maximum(swing, 1e-300)
    return result(np.degrees(np.arccos(np.clip(cosine, -1, 1))))


def day_length(
    latitude: ArrayLike, declination: ArrayLike, *, horizon_altitude: ArrayLike = 0
) -> Floats:
    """Hours from sunrise to sunset, 2ωs/15: 0 in polar night, 24 under the midnight sun.

    >>> round(day_length(43, -2.4), 1)
    11.7
    """
    return sunset_hour_angle(latitude, declination, horizon_altitude=horizon_altitude) / 7.5


@dataclass(frozen=True)
class Daylight:
    """One solar day, from solar midnight to solar midnight, by the local clock.

    `sunrise` or `sunset` is None if it does not happen. Near the polar circles a sunset can
    fall after 24:00, and then carries the next date.
    """

    sunrise: dt.datetime | None
    noon: dt.datetime
    sunset: dt.datetime | None
    length: float
    """Hours for which the sun is up."""
    kind: Literal["ordinary", "polar night", "midnight sun"]

    def __repr__(self) -> str:
        events = {"sunrise": self.sunrise, "solar noon": self.noon, "sunset": self.sunset}
        parts = [f"{name} {self._clock(moment)}" for name, moment in events.items() if moment]
        if self.kind != "ordinary":
            parts.insert(0, self.kind)
        return f"{self.noon.date()}: {', '.join(parts)}; {self.length:.2f} h of daylight"

    def _clock(self, moment: dt.datetime) -> str:
        text = format_time(moment.hour + moment.minute / 60 + moment.second / 3600)
        return text if moment.date() == self.noon.date() else f"{text} on {moment.date()}"


def daylight(
    date: Date, latitude: float, longitude: float, zone: Zone, *, horizon_altitude: float = 0
) -> Daylight:
    """Sunrise, solar noon and sunset on a date, by the clocks of a time zone.

    `zone` is an IANA name or a fixed offset in hours. The sun follows the orbit model of
    `position`. The default horizon is the geometric one; pass `ALMANAC_HORIZON` to get the
    times that newspapers print.

    >>> daylight("2026-12-21", 24.86, 67.01, "Asia/Karachi")
    2026-12-21: sunrise 07:16, solar noon 12:30, sunset 17:44; 10.46 h of daylight
    >>> daylight("2026-01-28", 72, 0, 0)
    2026-01-28: polar night, solar noon 12:13; 0.00 h of daylight
    """
    place = {"latitude": latitude, "longitude": longitude, "horizon_altitude": horizon_altitude}
    phi, east, level = map(single, place, checked(**place))
    day, rules = as_date(date), as_zone(zone)
    midday = dt.datetime.combine(day, dt.time(12), dt.UTC)

    # Times are hours after noon UTC: unlike a local clock, that scale has no gaps or repeats.
    def clock(hours: float) -> dt.datetime:
        return (midday + dt.timedelta(seconds=round(hours * 3600))).astimezone(rules)

    def angles(hours: Any) -> tuple[Any, Any]:
        elapsed = np.asarray(hours * 3.6e9).astype("timedelta64[us]")
        start = np.datetime64(midday.replace(tzinfo=None))
        return declination_and_hour_angle(start + elapsed, east, "orbit")

    def height(hours: Any) -> Any:
        return altitude(phi, *angles(hours)) - level

    noons = np.array([-24.0, 0.0, 24.0]) - east / 15
    for _ in range(2):
        noons -= angles(noons)[1] / 15
    noon = next((float(hours) for hours in noons if clock(hours).date() == day), None)
    if noon is None:
        raise ValueError(f"there is no solar noon on {day} in {rules}: the clocks skipped it")

    # Near a pole the change of declination outweighs the earth's turn, so the sun may cross the
    # horizon at any hour, in either direction. Sampling every minute finds all such cases.
    hours = noon + np.linspace(-12, 12, 1441)
    heights = height(hours)
    up = heights > 0
    changes = np.flatnonzero(up[1:] != up[:-1])
    crossings = _interpolate_zero(hours, heights, changes)
    rises, sets = crossings[up[changes + 1]], crossings[up[changes]]
    return Daylight(
        sunrise=_pick(rises, min, clock),
        noon=clock(noon),
        sunset=_pick(sets, max, clock),
        length=float((sets - noon).sum() - (rises - noon).sum() + 12 * up[[0, -1]].sum()),
        kind="ordinary" if changes.size else "midnight sun" if up[0] else "polar night",
    )


def _interpolate_zero(x: Any, y: Any, before: Any) -> Any:
    after = before + 1
    return x[before] + (x[after] - x[before]) * y[before] / (y[before] - y[after])


def _pick(
    hours: Any, choose: Callable[[Any], float], clock: Callable[[float], dt.datetime]
) -> dt.datetime | None:
    return clock(choose(hours)) if hours.size else None
