"""A value with its unit, written the same way beside a slider and in an exercise."""

from solarlib import sun

DATE = "date"
"""The unit of a day number."""

TIME = "time"
"""The unit of a time of day in decimal hours."""


def readout(value: float | str, unit: str) -> str:
    """The value as a reader would write it.

    >>> readout(-33.9, "°"), readout(2, "m"), readout(172, DATE), readout(9.5, TIME)
    ('−33.9°', '2 m', '21 Jun (day 172)', '09:30')
    """
    if isinstance(value, str):
        return value
    if unit == DATE:
        return f"{sun.format_day(value)} (day {value:g})"
    if unit == TIME:
        return "24:00" if value == 24 else sun.format_time(value)
    number = f"{value:z.10g}".replace("-", "−")
    return number + unit if unit in ("", "°") else f"{number} {unit}"


def steps(low: float, high: float, step: float) -> tuple[float, ...]:
    """The values from `low` up to `high`; whole numbers if `low` and `step` are.

    >>> steps(0, 0.3, 0.1), steps(1, 7, 3)
    ((0.0, 0.1, 0.2, 0.3), (1, 4, 7))
    """
    count = int((high - low) / step + 1e-9) + 1
    if isinstance(low, int) and isinstance(step, int):
        return tuple(range(low, low + count * step, step))
    # Rounding relative to the range removes 0.30000000000000004 at every scale, and 1e-17 too.
    digits = 11 - int(f"{max(abs(low), abs(high)):e}".split("e")[1])
    return tuple(round(low + index * step, digits) + 0.0 for index in range(count))
