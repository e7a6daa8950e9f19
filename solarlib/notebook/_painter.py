"""Turning a `draw` function and its arguments into PNG frames, quickly."""

import inspect
import io
import re
import sys
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from solarlib import plots

_HYPHEN_AS_MINUS = re.compile(r"(?<!\w)-(?=\d)")


@dataclass(frozen=True)
class Frame:
    """One picture, and the line of text that `draw` returned with it."""

    png: bytes
    caption: str
    width: int
    """In CSS pixels: fewer than the picture has, so that it stays sharp."""


class Painter:
    """Draws frames on one figure. Building axes and ticks is most of a plot's cost, so they are
    kept from frame to frame, and so is the first frame's layout, which holds them still.
    """

    def __init__(
        self, draw: Callable[..., Any], names: Collection[str], canvas: plots.Canvas
    ) -> None:
        self._draw, self._canvas = draw, canvas
        first = next(iter(inspect.signature(draw).parameters.values()), None)
        self._wants_axes = (
            first is not None
            and first.name not in names
            and first.kind in (first.POSITIONAL_ONLY, first.POSITIONAL_OR_KEYWORD)
            and first.default is first.empty
        )
        self._reusable: tuple[Figure, Any] | None = None

    def paint(self, values: dict[str, Any]) -> Frame:
        with plots.style():
            return self._on_our_axes(values) if self._wants_axes else self._on_its_own(values)

    def _on_our_axes(self, values: dict[str, Any]) -> Frame:
        figure, axes = self._reusable or self._canvas.make()
        self._reusable = None  # stays so if `draw` fails part-way
        frame = _frame(figure, self._draw(axes, **values))
        # A twin axis or a colour bar cannot be wiped off, so such a figure is built every time.
        if len(figure.axes) == np.size(axes):
            figure.set_layout_engine("none")
            _wipe(figure)
            self._reusable = figure, axes
        return frame

    def _on_its_own(self, values: dict[str, Any]) -> Frame:
        earlier = _pyplot_figures()
        # pyplot would otherwise draw into whichever figure the reader has open.
        pyplot = sys.modules.get("matplotlib.pyplot")
        if pyplot and earlier:
            pyplot.figure()
        try:
            returned = self._draw(**values)
            figure = getattr(returned, "figure", None)
            if figure is None and _pyplot_figures() - earlier:
                figure = sys.modules["matplotlib.pyplot"].gcf()
            if not isinstance(figure, Figure) or not figure.axes:
                raise ValueError(
                    "draw left no figure. Let its first argument be the axes to draw on, as in "
                    "`def draw(ax, day):`, or return a figure, and do not call plt.show()."
                )
            return _frame(figure, returned)
        finally:
            for number in _pyplot_figures() - earlier:
                sys.modules["matplotlib.pyplot"].close(number)


def _pyplot_figures() -> set[int]:
    pyplot = sys.modules.get("matplotlib.pyplot")
    return set(pyplot.get_fignums()) if pyplot else set()


def _wipe(figure: Figure) -> None:
    for text in [*figure.texts, *figure.legends]:
        text.remove()
    for ax in figure.axes:
        drawn: list[Any] = [*ax.lines, *ax.patches, *ax.texts, *ax.collections, *ax.images]
        for artist in [*drawn, *ax.artists, *ax.tables, *ax.child_axes]:
            artist.remove()
        if legend := ax.get_legend():
            legend.remove()
        ax.containers.clear()
        for place in ("left", "center", "right"):
            ax.set_title("", loc=place)
        ax.set_prop_cycle(None)
        ax.relim()
        ax.set_autoscaley_on(True)
        ax.set_autoscalex_on(ax.name != "polar")  # or the circle would shrink to a wedge


def _frame(figure: Figure, returned: Any) -> Frame:
    canvas = (
        FigureCanvasAgg(figure) if type(figure.canvas) is not FigureCanvasAgg else figure.canvas
    )
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    file = io.BytesIO()
    picture.save(file, "png", compress_level=1)
    caption = _HYPHEN_AS_MINUS.sub("−", returned) if isinstance(returned, str) else ""
    return Frame(file.getvalue(), caption, round(figure.get_figwidth() * 100))
