"""The book's one plot style."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
BLUE = "#0072b2"
RED = "#d55e00"
GREEN = "#008560"
ORANGE = "#e69f00"
PURPLE = "#b0568b"
SKY = "#56b4e9"
INK = "#22272e"
GREY = "#6e7781"
PALE = "#e6e9ed"

_WIDTH = 6.4  # inches; with 11 pt text this still reads on a phone

_SETTINGS: Any = {
    "figure.dpi": 125,
    # An opaque background keeps the figure legible on a dark page.
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "font.family": "DejaVu Sans",
    "font.size": 11,
    "text.color": INK,
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, ORANGE, PURPLE, SKY]),
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # automatic placement measures every tick label on every frame
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": PALE,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "xtick.labelsize": 10,
    "ytick.labelsize": 10,
    "lines.linewidth": 2,
    "legend.frameon": False,
    "image.cmap": "cividis",
}


def style() -> AbstractContextManager[None]:
    """The book's style, for the figures made inside ``with plots.style():``."""
    return mpl.rc_context(_SETTINGS)


@dataclass(frozen=True)
class Canvas:
    """The panels of a figure. Every figure has the same width; `height` is in inches."""

    rows: int = 1
    columns: int = 1
    height: float = 3.8
    polar: bool = False
    width_ratios: tuple[float, ...] | None = None

    def make(self) -> tuple[Figure, Any]:
        """A new figure, and its axes: one, or an array of them."""
        figure = Figure(figsize=(_WIDTH, self.height), layout="constrained")
        FigureCanvasAgg(figure)
        axes = figure.subplots(
            self.rows,
            self.columns,
            width_ratios=self.width_ratios,
            subplot_kw={"polar": self.polar},
        )
        return figure, axes
