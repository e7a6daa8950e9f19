import math
import pickle

import numpy as np
import pytest
import sympy as sp

from solarlib import sun
from solarlib._records import EQUATION
from solarlib.notebook import VerificationError, angle, show, symbol, verify
from solarlib.notebook._output import collecting

x = sp.Symbol("x")
phi, delta = angle("latitude", r"\phi"), angle("declination", r"\delta")
omega, theta = angle("hour_angle", r"\omega"), angle("zenith", r"\theta_z")
SKY = {"latitude": (-90, 90), "declination": (-23.45, 23.45), "hour_angle": (-180, 180)}
COS_ZENITH = sp.cos(phi) * sp.cos(delta) * sp.cos(omega) + sp.sin(phi) * sp.sin(delta)


def test_a_right_derivation_shows_one_line_and_leaves_a_record():
    with collecting() as shown:
        verify(sp.Eq(sp.cos(theta), COS_ZENITH), sun.zenith, label="Zenith", **SKY)
    (line,) = shown
    assert repr(line) == "✓ Zenith: the formula agrees with sun.zenith at 209 points"
    record = line._bundle()[0][EQUATION]
    assert (record["label"], record["function"]) == ("Zenith", "sun.zenith")
    assert record["latex"].startswith(r"\cos {\theta_z} = ")


def test_a_wrong_derivation_fails_at_its_worst_point():
    # The noon altitude without its absolute value is worst at the south pole in June.
    wrong = sp.Eq(angle("altitude", "a"), sp.pi / 2 - phi + delta)
    with pytest.raises(VerificationError, match=r"worst is latitude=-.*formula gives"):
        verify(wrong, sun.noon_altitude, latitude=(-60, 60), declination=(-23.45, 23.45))


@pytest.mark.parametrize(
    ("expression", "function"),
    [
        (x, lambda x: x * (1 + 1e-7)),
        (x, lambda x: 0 if x == 2 else x),  # only at an end
        (x, lambda x: 5 if x == 0.5 else x),  # only at the centre
        (1e-19 * x, lambda x: 2e-19 * x),  # far below any absolute tolerance
        (x, lambda x: math.nan),
        (x, lambda x: math.inf),
        (sp.sqrt(x), lambda x: math.sqrt(x) if x >= 0 else math.nan),  # NaN on both sides
        (x + sp.I, lambda x: x),
        (1 / (x + 1 + 1e-15), lambda x: 1 / (x + 1 + 1e-15) + 1e-3),  # beside a pole
    ],
)
def test_no_kind_of_disagreement_slips_through(expression, function):
    with pytest.raises(VerificationError):
        verify(expression, function, x=(-1, 2))


@pytest.mark.parametrize(
    ("expression", "ranges", "message"),
    [
        (x * phi, {"x": (0, 1)}, "give a range for latitude"),
        (x, {"x": (1, 0)}, "must be finite"),
        (sp.Eq(x, x), {"x": (0, 1)}, "nothing to verify"),
        (sp.Eq(x, 2 * x), {"x": (0, 1)}, "exactly one symbol"),
        (sp.Eq(x * (phi + 1), x * phi + x), {"x": (0, 1)}, "cancels"),
    ],
)
def test_a_comparison_that_could_not_fail_is_refused(expression, ranges, message):
    with pytest.raises(ValueError, match=message):
        verify(expression, np.sin, **ranges)


def test_the_likeliest_slips_are_explained():
    with pytest.raises(VerificationError, match="formula is in radians"):
        verify(sp.acos(COS_ZENITH), sun.zenith, **SKY | {"hour_angle": (10, 90)})
    with pytest.raises(ValueError, match=r"name x, lable, but sun\.hour_angle takes solar_time"):
        verify(x, sun.hour_angle, x=(0, 1), lable="Hour angle")


def test_the_points_are_the_same_every_time():
    seen = []
    for _ in range(2):
        verify(x, lambda x: seen.append(x) or x, x=(0, 1), samples=5)
    assert seen[:8] == seen[8:] and seen[:3] == [0, 1, 0.5]


def test_a_lambda_is_named_after_what_it_calls(capsys):
    day = symbol("day", "n")
    verify(15 * (day - 12), lambda day: sun.hour_angle(day), day=(1, 24))
    assert "sun.hour_angle" in capsys.readouterr().out


def test_symbols_keep_their_own_faces():
    first, second = symbol("width", "L"), symbol("width", "W")
    assert (sp.latex(first), sp.latex(second)) == ("L", "W") and first != second
    assert pickle.loads(pickle.dumps(phi)) == phi


def test_show_numbers_an_equation():
    with collecting() as shown:
        show(sp.Eq(x, sp.sin(phi) - delta), number="2.1")
    assert shown[0]._bundle()[0]["text/latex"] == r"$$x = \sin {\phi} - \delta \tag{2.1}$$"
