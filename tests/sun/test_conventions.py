"""What every numeric function of the package promises, checked on all of them."""

import dataclasses
import inspect
import subprocess
import sys

import numpy as np
import pytest

from solarlib import sun

TYPICAL = {
    **dict.fromkeys(["latitude", "longitude", "declination", "hour_angle", "zenith", "tilt"], 20),
    **dict.fromkeys(["azimuth", "surface_azimuth", "bearing", "day"], 30),
    **dict.fromkeys(["clock_time", "solar_time", "utc_offset", "width", "pitch"], 3),
}
TAKE_DATES_OR_GIVE_TEXT = {
    "day_number",
    "daylight",
    "position",
    "utc_offset",
    "format_day",
    "format_time",
}
FUNCTIONS = [
    function
    for name in sorted(set(sun.__all__) - TAKE_DATES_OR_GIVE_TEXT)
    if inspect.isfunction(function := getattr(sun, name))
]


def required(function):
    parameters = inspect.signature(function).parameters.values()
    return {p.name: TYPICAL[p.name] for p in parameters if p.default is p.empty}


def outputs(function, **changes):
    value = function(**required(function) | changes)
    if dataclasses.is_dataclass(value):
        return dataclasses.astuple(value)
    return value if isinstance(value, tuple) else (value,)


each_argument = pytest.mark.parametrize(
    ("function", "name"), [(f, name) for f in FUNCTIONS for name in required(f)]
)


@each_argument
def test_scalars_give_floats_and_arrays_broadcast_with_nan_passing_through(function, name):
    for scalar, array in zip(
        outputs(function), outputs(function, **{name: [[TYPICAL[name], np.nan]]}), strict=True
    ):
        assert type(scalar) is float and np.isfinite(scalar)
        np.testing.assert_allclose(array, [[scalar, np.nan]], strict=True)


@each_argument
def test_impossible_input_is_named(function, name):
    for value in [-1000, np.inf, None, "20", [1, None], 1j]:
        with pytest.raises(ValueError, match=f"^{name} must be"):
            outputs(function, **{name: value})


def test_the_message_gives_the_value_and_the_range():
    with pytest.raises(ValueError, match="latitude must be between -90 and 90 degrees, not 151"):
        sun.zenith([10, 151.2], 0, 0)
    with pytest.raises(ValueError, match="one of 'cooper', 'spencer', 'orbit', not 'Kepler'"):
        sun.declination(1, model="Kepler")


def test_masked_values_are_missing():
    days = np.ma.array([81, -999], mask=[False, True])
    np.testing.assert_allclose(sun.declination(days), [0, np.nan], atol=1e-12)


def test_importing_it_loads_nothing_heavy():
    program = "import sys; from solarlib import sun; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"sympy", "matplotlib", "pandas", "scipy", "pvlib", "IPython"}.isdisjoint(loaded)
