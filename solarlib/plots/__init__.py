"""One plot style, and the charts and diagrams that the chapters share."""

from solarlib.plots import diagrams
from solarlib.plots._marks import label, mark_sun, month_axis
from solarlib.plots._style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    PURPLE,
    RED,
    SKY,
    Canvas,
    style,
)
from solarlib.plots._sun_charts import SunChart

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "INK",
    "ORANGE",
    "PALE",
    "PURPLE",
    "RED",
    "SKY",
    "Canvas",
    "SunChart",
    "diagrams",
    "label",
    "mark_sun",
    "month_axis",
    "style",
]
