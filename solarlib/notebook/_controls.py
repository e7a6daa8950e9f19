"""The controls of a live figure, described apart from any one kind of widget."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, asdict, dataclass, field
from functools import cached_property
from numbers import Real
from typing import Any, Self, TypeAlias

import numpy as np

from solarlib._readout import DATE, TIME, readout, steps

_MOST_POSITIONS = 10_001


@dataclass(frozen=True)
class Slider:
    """A number between `low` and `high` that starts at `value`, or else in the middle.

    `step` defaults to 1 between whole numbers, otherwise to a round hundredth of the range or so.
    """

    label: str
    low: float
    high: float
    value: float | None = None
    _: KW_ONLY
    step: float | None = None
    unit: str = ""

    def __post_init__(self) -> None:
        for name in ("low", "high", "value", "step"):
            if isinstance(number := getattr(self, name), np.generic):
                object.__setattr__(self, name, number.item())
        if not (math.isfinite(self.low + self.high) and self.low < self.high):
            raise ValueError(f"{self.label}: low ({self.low}) must be below high ({self.high})")
        if self.value is not None and not self.low <= self.value <= self.high:
            raise ValueError(f"{self.label}: {self.value} is outside {self.low} to {self.high}")
        span = self.high - self.low
        if self.step is None:
            whole = isinstance(span, int) and span < _MOST_POSITIONS
            step = 1 if whole else 10 ** math.floor(math.log10(span / 20))
            object.__setattr__(self, "step", step)
        elif not span / (_MOST_POSITIONS - 1) <= self.step <= span:
            raise ValueError(
                f"{self.label}: step {self.step} must give 2 to {_MOST_POSITIONS} positions"
            )

    @classmethod
    def date(cls, value: int, label: str = "Date") -> Self:
        """A day number, shown as a date."""
        return cls(label, 1, 365, value, unit=DATE)

    @classmethod
    def time(cls, value: float, label: str = "Solar time") -> Self:
        """A time of day in hours, shown as on a clock."""
        return cls(label, 0, 24, value, step=0.25, unit=TIME)

    @classmethod
    def latitude(cls, value: float) -> Self:
        """Any latitude, in whole degrees."""
        return cls("Latitude", -90, 90, value, unit="°")

    @cached_property
    def _values(self) -> Sequence[Any]:
        assert self.step is not None
        return steps(self.low, self.high, self.step)

    @property
    def _start(self) -> int:
        wanted = (self.low + self.high) / 2 if self.value is None else self.value
        return int(np.abs(np.subtract(self._values, wanted)).argmin())

    def _text(self, position: int) -> str:
        return readout(self._values[position], self.unit)


@dataclass(frozen=True)
class Choice:
    """One of several `options`, starting at `value`, or else at the first."""

    label: str
    options: Sequence[Any] = field(hash=False)
    value: Any = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "options", tuple(self.options))
        if not self.options:
            raise ValueError(f"{self.label}: a choice needs at least one option")
        if self.value is not None and self.value not in self.options:
            raise ValueError(f"{self.label}: {self.value!r} is not one of {self.options}")

    @property
    def _values(self) -> Sequence[Any]:
        return self.options

    @property
    def _start(self) -> int:
        return 0 if self.value is None else self.options.index(self.value)

    def _text(self, position: int) -> str:
        option = self.options[position]
        return ("yes" if option else "no") if isinstance(option, bool) else str(option)


Control: TypeAlias = Slider | Choice


def as_control(name: str, given: Any) -> Control:
    """A control from itself or from the shorthand that ipywidgets' `interact` uses."""
    label = name.replace("_", " ").capitalize()
    match given:
        case Slider() | Choice():
            return given
        case bool():
            return Choice(label, [False, True], given)
        case list():
            return Choice(label, given)
        case tuple((Real(), Real(), *step)) if len(step) <= 1:
            return Slider(label, given[0], given[1], step=step[0] if step else None)
    raise ValueError(
        f"{name} must be a Slider, a Choice, a tuple (low, high) or (low, high, step), "
        f"a list of options or a bool, not {given!r}"
    )


def to_record(control: Control) -> dict[str, Any]:
    """As much of a control as a page needs to show it before Python has started."""
    if isinstance(control, Slider):
        return asdict(control)
    texts = [control._text(position) for position in range(len(control.options))]
    return {"label": control.label, "options": texts, "value": texts[control._start]}


def from_record(record: dict[str, Any]) -> Control:
    """The control that `to_record` described."""
    return Choice(**record) if "options" in record else Slider(**record)
