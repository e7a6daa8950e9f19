"""Reading what a reader hands in: a Python value, or text typed on the website."""

import math
import re
import reprlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from solarlib._readout import DATE, TIME
from solarlib.course._problem import Part

_UNIT_WORDS = {
    "°": "degrees",
    "h": "hours",
    "min": "minutes",
    "m": "metres",
    TIME: "decimal hours",
    DATE: "",
}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_CLOCK = re.compile(r"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_LONGEST_TEXT = 100


class UnreadableError(ValueError):
    """An answer is not the kind of thing that was asked for."""


def describe(part: Part) -> str:
    """A part's name with its unit."""
    unit = _UNIT_WORDS.get(part.unit, part.unit)
    return f"{part.label} in {unit}" if unit else part.label


def precision(part: Part) -> str:
    """How closely a part has to be given."""
    if part.relative:
        return f"to within {100 * part.relative:g} %"
    return f"to within {part.tolerance:g}" if part.tolerance else "exactly"


def prompt(part: Part) -> str:
    """What stands beside a part's blank, in a notebook and on the website."""
    return f"{describe(part)}, {precision(part)}"


def expectation(parts: Sequence[Part]) -> str:
    """A sentence that says what shape of answer is wanted."""
    if len(parts) == 1:
        return f"Expected one number: the {describe(parts[0])}."
    return f"Expected a list of {len(parts)} numbers: [{', '.join(map(describe, parts))}]."


def read(answer: Any, count: int) -> tuple[float | None, ...]:
    """The `count` numbers of an answer, with None for each part that is still open."""
    if answer is None or answer is Ellipsis:
        return (None,) * count
    if isinstance(answer, set | frozenset | dict):
        raise UnreadableError(f"The answer is a {type(answer).__name__}.")
    try:
        array = np.asarray(answer, dtype=object)
    except (TypeError, ValueError):
        raise UnreadableError(f"The answer is {reprlib.repr(answer)}.") from None
    if array.size != count or np.squeeze(array).ndim > 1:
        size = "1 value" if array.size == 1 else f"{array.size} values"
        found = f"shape {array.shape}" if array.ndim > 1 else size
        raise UnreadableError(f"The answer has {found}.")
    return tuple(_number(item) for item in array.flat)


def _number(item: Any) -> float | None:
    if item is None or item is Ellipsis:
        return None
    if isinstance(item, np.ndarray) and item.size == 1:
        item = item.item()
    if isinstance(item, str | bytes):
        raise UnreadableError(f"{reprlib.repr(item)} is text, not a number.")
    if symbols := getattr(item, "free_symbols", None):
        names = ", ".join(sorted(map(str, symbols)))
        raise UnreadableError(f"The answer still holds the symbols {names}: substitute values.")
    try:
        if isinstance(item, bool | np.bool_ | np.complexfloating):
            raise TypeError
        number = float(item)
    except (TypeError, ValueError, OverflowError):
        raise UnreadableError(f"{reprlib.repr(item)} is not a real number.") from None
    if not math.isfinite(number):
        raise UnreadableError(
            f"The answer holds {number}: look for a division by zero, or an arccos or a root "
            "of something out of range."
        )
    return number


def parse(text: str, part: Part) -> float | None:
    """The number in a typed answer, or None if the field is empty. The text is never run.

    A comma is a decimal mark, the part's unit may follow, and a time of day may be h:mm.

    >>> parse("−12,5°", Part("azimuth", "°")), parse("9:30", Part("sunrise", TIME))
    (-12.5, 9.5)
    """
    cleaned = text.strip().replace("−", "-").replace("–", "-")
    if not cleaned:
        return None
    if len(cleaned) > _LONGEST_TEXT:
        raise UnreadableError(f"An answer can be at most {_LONGEST_TEXT} characters long.")
    if part.unit == TIME and (clock := _CLOCK.fullmatch(cleaned)):
        return sum(int(field) / 60.0**place for place, field in enumerate(clock.groups("0")))
    for unit in (_UNIT_WORDS.get(part.unit, ""), "h" if part.unit == TIME else part.unit):
        cleaned = cleaned.removesuffix(unit).strip()
    cleaned = cleaned.replace(",", ".")
    if not _NUMBER.fullmatch(cleaned):
        example = "12.5, 12,5 or 12:30" if part.unit == TIME else "12.5 or 12,5"
        raise UnreadableError(
            f"“{text.strip()}” is not a number. Expected the {describe(part)}, such as {example}."
        )
    return _number(float(cleaned))
