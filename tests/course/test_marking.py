import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from solarlib.course import TIME, Part, Problem, mark
from solarlib.course._answers import UnreadableError, parse


def verdict(answer, reference, *parts):
    problem = Problem(
        id="made-up",
        chapter=0,
        title="",
        difficulty="one step",
        parameters=[],
        parts=parts or [Part("value", "°")],
        answer=lambda p: reference,
        hints=["Think."],
    )
    return mark(problem, {}, answer)


@pytest.mark.parametrize(
    "answer",
    [
        64.4455000000000005,
        np.nextafter(64.4455, 65),
        np.array(64.4455),
        np.array([64.4455]),
        [np.array([64.4455])],
        sp.Float("64.4455000000000005", 30),
        sp.Rational(644455, 10000),
        sp.Matrix([64.4455]),
        sp.deg(sp.rad(sp.Rational(644455, 10000))),
        Decimal("64.4455"),
        Fraction(644455, 10000),
    ],
)
def test_any_kind_of_number_is_accepted_even_with_no_tolerance(answer):
    assert verdict(answer, 64.4455).status == "right"


@pytest.mark.parametrize(
    ("answer", "status"), [(10.1, "right"), (np.float32(9.95), "right"), (10.101, "wrong")]
)
def test_the_tolerance_includes_its_edge_and_no_more(answer, status):
    assert verdict(answer, 10, Part("x", tolerance=0.1)).status == status
    assert verdict(answer, 10, Part("x", relative=0.01)).status == status


def test_directions_and_times_go_round():
    assert verdict(-179.95, 180, Part("x", "°", tolerance=0.1, period=360)).status == "right"
    assert verdict(24.0, 0.005, Part("x", TIME, tolerance=0.01)).status == "right"


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (None, "No answer yet"),
        (..., "No answer yet"),
        ("64.4", "is text"),
        ([1, 2], "2 values"),
        ([], "0 values"),
        (np.ones((2, 3)), "shape (2, 3)"),
        ({"value": 1}, "a dict"),
        (True, "not a real number"),
        (np.complex128(1j), "not a real number"),
        (sp.I, "not a real number"),
        (math.sin, "not a real number"),
        (10**400, "not a real number"),
        (math.nan, "holds nan"),
        (sp.Symbol("y") + 1, "symbols y"),
    ],
)
def test_anything_else_is_told_what_was_expected(answer, words):
    marked = verdict(answer, 1)
    assert marked.status in ("unanswered", "unreadable")
    assert words in marked.message
    assert marked.message.endswith("Expected one number: the value in degrees.")


def test_parts_are_marked_one_by_one():
    parts = Part("depth", "m"), Part("gap", "m")
    assert verdict([1, 7], (1, 2), *parts).message == "Depth: right; gap: not right."
    assert verdict([1, None], (1, 2), *parts).status == "unanswered"
    assert "[depth in metres, gap in metres]" in verdict(1, (1, 2), *parts).message


@pytest.mark.parametrize(
    ("unit", "reference", "answer", "slip"),
    [
        ("°", 60, 1.047, "radians"),
        ("K", 373.15, 100, "celsius"),
        ("°C", 100, 373.15, "kelvin"),
        ("°", -40, 40, "sign"),
        ("W", 2500, 2.5, "prefix"),
        ("MJ/m²", 33.8, 33.8e6, "prefix"),
        ("%", 32, 0.32, "fraction"),
        ("", 0.32, 32, "percent"),
        ("h", 1.5, 90, "minutes"),
        ("min", 90, 1.5, "hours"),
        (TIME, 9.5, 9.30, "clock-digits"),
        ("°", 60, 30, "complement"),
        ("h", 10.77, 10.8, "close"),
        ("°", 60, 17, None),
    ],
)
def test_the_usual_slips_are_recognised(unit, reference, answer, slip):
    marked = verdict(answer, reference, Part("value", unit, relative=0.001))
    assert (marked.status, marked.mistake) == ("wrong", slip)


@pytest.mark.parametrize(
    ("text", "unit", "number"),
    [
        (" 12,5 ", "m", 12.5),
        ("12.5 m", "m", 12.5),
        ("−110,2°", "°", -110.2),
        (",5", "", 0.5),
        ("1,2E3", "W", 1200),
        ("32 %", "%", 32),
        ("06:59:24", TIME, 6.99),
        ("7 h", TIME, 7),
        ("", "m", None),
    ],
)
def test_typed_answers(text, unit, number):
    assert parse(text, Part("value", unit)) == pytest.approx(number)


@pytest.mark.parametrize(
    "text", ["1+1", "1,234.5", "1 2", "1_0", "nan", "1e999", "12 km", "12 mm", "9:30", "1" * 101]
)
def test_typed_text_that_could_be_misread_is_refused(text):
    with pytest.raises(UnreadableError):
        parse(text, Part("value", "m"))
