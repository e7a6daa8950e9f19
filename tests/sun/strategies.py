"""Inputs for the property tests, with the awkward values made likely."""

from hypothesis import strategies as st


def angles(low, high):
    special = [value for value in range(-180, 181, 90) if low <= value <= high]
    return st.sampled_from([low, high, *special]).map(float) | st.floats(low, high)


latitudes = angles(-90, 90)
declinations = angles(-23.45, 23.45)
directions = angles(-180, 180)
zeniths = angles(0, 180)


def turn(first, second):
    """The size of the angle between two directions."""
    return abs((first - second + 180) % 360 - 180)
