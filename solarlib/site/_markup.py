"""The HTML of a figure's controls and of an exercise's answer form; live.js brings them alive."""

import json
from html import escape
from typing import Any

from solarlib import course
from solarlib.course._answers import prompt
from solarlib.notebook._controls import Choice, Control, from_record

_STATUS = '<progress hidden></progress><p class="live-status" role="status"></p>'


def figure(record: dict[str, Any], setup: str, cell: str, index: int) -> str:
    """The panel under the `index`-th live figure of a `cell`, with the code that redraws it."""
    program = escape(json.dumps({"setup": setup, "cell": cell, "index": index}))
    controls = "".join(_control(from_record(control)) for control in record["controls"])
    return (
        f'<form class="live-figure" data-program="{program}" autocomplete="off">'
        f'<p class="live-caption" aria-live="polite">{escape(record["caption"])}</p>{controls}'
        f'<div class="live-bar"><button>Make it live</button>{_STATUS}</div></form>'
    )


def _control(control: Control) -> str:
    texts = [control._text(position) for position in range(len(control._values))]
    if isinstance(control, Choice):
        options = "".join(
            f'<option value="{position}"{" selected" * (position == control._start)}>'
            f"{escape(text)}</option>"
            for position, text in enumerate(texts)
        )
        widget = f"<select>{options}</select>"
    else:
        # Python writes every readout, so that the page needs no second formatter.
        readouts, start = escape("|".join(texts)), escape(texts[control._start])
        widget = (
            f'<input type="range" min="0" max="{len(texts) - 1}" value="{control._start}" '
            f'data-readouts="{readouts}" aria-valuetext="{start}">'
            f'<span class="live-readout" aria-hidden="true">{start}</span>'
        )
    return f'<label class="live-control"><span>{escape(control.label)}</span>{widget}</label>'


def answer_form(problem: course.Problem) -> str:
    """One field for each part of the answer."""
    names = [prompt(part) for part in problem.parts]
    fields = "".join(
        f'<label class="live-field"><span>{escape(name[0].upper() + name[1:])}</span>'
        '<input type="text" spellcheck="false" autocapitalize="off"></label>'
        for name in names
    )
    return (
        f'<form class="live-answer" data-problem="{escape(problem.id)}" autocomplete="off">{fields}'
        f'<div class="live-bar"><button>Check</button>{_STATUS}</div></form>'
    )
