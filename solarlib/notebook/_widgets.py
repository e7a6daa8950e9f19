"""A live figure as ipywidgets, for JupyterLab."""

import html
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as widgets

from solarlib.notebook._controls import Choice, Control
from solarlib.notebook._painter import Frame


def build(controls: list[Control], still: Frame, paint: Callable[[Sequence[int]], Frame]) -> Any:
    """A box with the picture, its caption and one row for each control."""
    fit = {"width": f"{still.width}px", "max_width": "100%"}
    image = widgets.Image(value=still.png, format="png", layout={**fit, "height": "auto"})
    caption = widgets.HTML(html.escape(still.caption), layout=fit)
    inputs = [_input(control) for control in controls]
    readouts = [widgets.Label(_readout(control, control._start)) for control in controls]

    def redraw(change: object) -> None:
        positions = list(map(_position, controls, inputs))
        for readout, control, position in zip(readouts, controls, positions, strict=True):
            readout.value = _readout(control, position)
        try:
            frame = paint(positions)
        except Exception as error:
            # JupyterLab sends a callback's traceback to a log that few readers open.
            message = html.escape(f"{type(error).__name__}: {error}")
            caption.value = f'<b role="alert">The figure could not be redrawn. {message}</b>'
            raise
        image.value, caption.value = frame.png, html.escape(frame.caption)

    for widget in inputs:
        widget.observe(redraw, "value")
    rows = [widgets.HBox(pair) for pair in zip(inputs, readouts, strict=True)]
    return widgets.VBox([image, caption, *rows])


def _input(control: Control) -> Any:
    common = {
        "description": control.label,
        "style": {"description_width": "150px"},
        "layout": {"width": "500px"},
    }
    values = control._values
    if isinstance(control, Choice):
        options = [(control._text(position), position) for position in range(len(values))]
        return widgets.Dropdown(options=options, value=control._start, **common)
    kind = widgets.IntSlider if isinstance(values[0], int) else widgets.FloatSlider
    ends = {"min": values[0], "max": values[-1], "step": control.step}
    return kind(value=values[control._start], readout=False, **ends, **common)


def _position(control: Control, widget: Any) -> int:
    if isinstance(control, Choice):
        return int(widget.value)
    return round(float(widget.value - widget.min) / float(widget.step))


def _readout(control: Control, position: int) -> str:
    return "" if isinstance(control, Choice) else control._text(position)
