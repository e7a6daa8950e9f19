"""Figures: live ones with controls, and still ones."""

import base64
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from solarlib._records import FIGURE, WIDGET
from solarlib.notebook._controls import Control, as_control, to_record
from solarlib.notebook._output import Output
from solarlib.notebook._painter import Frame, Painter
from solarlib.plots import Canvas

_ONE_PANEL = Canvas()


class LiveFigure(Output):
    """A `draw` function with its controls."""

    def __init__(
        self, draw: Callable[..., Any], controls: dict[str, Control], alt: str, canvas: Canvas
    ) -> None:
        self._controls, self._alt = controls, alt
        self._painter = Painter(draw, controls, canvas)
        # Drawn here, outside any widget callback, so that an error stops the cell.
        self._still = self._frame([control._start for control in controls.values()])

    def _frame(self, positions: Sequence[int]) -> Frame:
        """The picture with each control at a position, counted from its first value."""
        pairs = zip(self._controls.items(), positions, strict=True)
        return self._painter.paint({name: c._values[index] for (name, c), index in pairs})

    @cached_property
    def widget(self) -> Any:
        """The figure and its controls as an ipywidgets box."""
        from solarlib.notebook._widgets import build

        return build(list(self._controls.values()), self._still, self._frame)

    def __repr__(self) -> str:
        return f"Figure: {self._alt} {self._still.caption}".strip()

    def _bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        data: dict[str, Any] = {"image/png": base64.b64encode(self._still.png).decode()}
        if self._controls:
            data[WIDGET] = self.widget._repr_mimebundle_()[WIDGET]
            data[FIGURE] = {
                "version": 1,
                "caption": self._still.caption,
                "controls": [to_record(control) for control in self._controls.values()],
            }
        return data, {"image/png": {"alt": self._alt, "width": self._still.width}}


def explore(
    draw: Callable[..., Any],
    /,
    *,
    alt: str | None = None,
    canvas: Canvas = _ONE_PANEL,
    **controls: Any,
) -> LiveFigure:
    """Show a figure that redraws as its controls move.

    ``draw(ax, **values)`` plots on the axes of `canvas`. It may return a line of text, which is
    shown under the picture. What it drew is wiped between frames; limits, ticks and axis labels
    should be set on every call. A `draw` with no axes argument makes its own figure, more slowly.

    Each other keyword is an argument of `draw`, given as a `Slider`, a `Choice`, a tuple
    ``(low, high)`` or a list of options. `alt` describes the picture for those who cannot see it.
    The output also holds the first frame, which shows wherever there is no kernel.

    >>> def draw(ax, slope):
    ...     ax.plot([0, 1], [0, slope])
    >>> figure = explore(draw, slope=(0, 5), alt="A straight line.")
    Figure: A straight line.
    """
    described = {name: as_control(name, control) for name, control in controls.items()}
    labels = ", ".join(control.label.lower() for control in described.values())
    alt = alt or (f"A plot that changes with {labels}." if labels else "A plot.")
    return LiveFigure(draw, described, alt, canvas)._present()


def picture(draw: Callable[..., Any], /, *, alt: str, canvas: Canvas = _ONE_PANEL) -> None:
    """Show a still figure in the book's style; `draw` is as for `explore`."""
    explore(draw, alt=alt, canvas=canvas)
