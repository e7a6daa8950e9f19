"""Sun-path charts, and what is drawn on top of them."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from solarlib import sun
from solarlib.plots._marks import label, mark_sun
from solarlib.plots._style import BLUE, GREEN, GREY, INK, RED

_POINTS = ["S", "SW", "W", "NW", "N", "NE", "E", "SE"]
_KEY_DAYS = [(23.45, "21 Jun", RED), (0, "equinox", GREEN), (-23.45, "21 Dec", BLUE)]
_OTHER_DECLINATIONS = [-20, -11.7, 11.7, 20]  # about a month apart


class SunChart:
    """The sun's paths at a latitude, with solar hours marked, drawn on `ax`.

    Ordinary axes give altitude against azimuth, looking towards the equator. Polar axes give
    the sky as a map, with north at the top and the zenith in the middle.
    """

    def __init__(self, ax: Axes, latitude: float) -> None:
        self._ax = ax
        self._latitude = latitude
        self._polar = ax.name == "polar"
        self._middle = sun.equator_facing(latitude)
        self._draw_frame()
        self._draw_hours()
        self.path(_OTHER_DECLINATIONS, color=GREY, lw=0.6)
        for declination, name, color in _KEY_DAYS:
            self.path(declination, color=color, lw=1.8)
            if sun.noon_altitude(latitude, declination) > 0:
                self._name_path(declination, name, color)

    def path(self, declination: ArrayLike, **options: Any) -> None:
        """Add the sun's path on one day, or on several; `options` are those of ``ax.plot``."""
        # Crowd the points around noon, when a high sun swings through many degrees of azimuth.
        spread = np.linspace(-1, 1, 201)
        days = np.reshape(declination, (-1, 1))
        sunset = sun.sunset_hour_angle(self._latitude, days)
        self._lines(days, np.where(sunset > 0, sunset, np.nan) * spread * np.abs(spread), **options)

    def mark(self, declination: float, hour_angle: float) -> None:
        """Add the sun itself, if it is up."""
        if sun.altitude(self._latitude, declination, hour_angle) >= 0:
            mark_sun(self._ax, *self._at(declination, hour_angle))

    def skyline(self, horizon: sun.Horizon) -> None:
        """Shade the part of the sky that a horizon hides."""
        corners = self._from_middle(np.array(horizon.azimuths))
        turns = np.union1d(np.linspace(-180, 180, 361), corners)
        heights = np.maximum(horizon.altitude(turns + self._middle), 0)
        if self._polar:
            x, y, ground = np.radians(turns + self._middle), 90 - heights, 90
        else:
            x, y, ground = turns, heights, 0
        self._ax.fill_between(x, y, ground, color=INK, alpha=0.35, lw=0, zorder=2.5)

    def _name_path(self, declination: float, name: str, color: str) -> None:
        x, y = self._at(declination, 0)
        # A solstice is named on the side away from the other paths, where there is room.
        if self._polar:
            where = "above" if declination > 0 else "below"
        elif abs(x) > 90:  # its noon is on the chart's edge
            x, where = -172, "right"
        else:
            where = "above" if declination * self._latitude > 0 and y < 84 else "below"
        label(self._ax, x, y, name, color, where, size=9, zorder=4)

    def _from_middle(self, azimuth: Any) -> Any:
        return (azimuth - self._middle + 180) % 360 - 180

    def _at(self, declination: ArrayLike, hour_angle: ArrayLike) -> tuple[Any, Any]:
        sky = self._latitude, declination, hour_angle
        if self._polar:
            return np.radians(sun.azimuth(*sky)), sun.zenith(*sky)
        return self._from_middle(sun.azimuth(*sky)), sun.altitude(*sky)

    def _lines(self, declination: ArrayLike, hour_angle: ArrayLike, **options: Any) -> None:
        """A curve for each row of the arguments, as one line with gaps, which draws faster."""
        rows = self._at(declination, hour_angle)
        x, y = (np.pad(part, ((0, 0), (0, 1)), constant_values=np.nan).ravel() for part in rows)
        if not self._polar:
            # A path that leaves one edge of the chart comes back at the other, and one that
            # crosses the zenith comes back half a chart away.
            jumps = np.flatnonzero(np.abs(np.diff(x)) > 90) + 1
            x, y = np.insert(x, jumps, np.nan), np.insert(y, jumps, np.nan)
        self._ax.plot(x, y, **options)

    def _draw_hours(self) -> None:
        summer = 23.45 if self._latitude >= 0 else -23.45
        hours = np.arange(24)
        hours = hours[sun.altitude(self._latitude, summer, sun.hour_angle(hours)) >= 2]
        declinations = np.linspace(-23.45, 23.45, 25)
        self._lines(declinations, sun.hour_angle(hours)[:, None], color=GREY, lw=0.6)
        named = hours[(hours % 2 == 0) & (hours % 12 != 0)]
        for hour, x, y in zip(named, *self._at(summer, sun.hour_angle(named)), strict=True):
            label(self._ax, x, y, f"{hour}h", INK, "on", size=8.5, zorder=4)

    def _draw_frame(self) -> None:
        ax: Any = self._ax
        if self._polar:
            ax.set_theta_zero_location("S")
            ax.set_theta_direction(-1)
            ax.set_ylim(0, 90)
            ax.set_xticks(np.radians(np.arange(0, 360, 45)), _POINTS)
            ax.set_yticks([30, 60], ["60°", "altitude 30°"])
            ax.tick_params(axis="y", labelcolor=GREY, labelsize=8.5)
            ax.set_rlabel_position(200 - self._middle)
            return
        turns = np.arange(-180, 181, 45)
        azimuths = sun.from_compass((turns + self._middle + 180) % 360)
        names = [f"{a:.0f}\n{_POINTS[round(a / 45) % 8]}".replace("-", "−") for a in azimuths]
        ax.set(xlim=(-180, 180), ylim=(0, 90), xlabel="Azimuth (°)", ylabel="Altitude (°)")
        ax.set_xticks(turns, names)
        ax.set_yticks(np.arange(0, 91, 15))
