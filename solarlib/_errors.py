"""Warnings and exceptions that the whole library shares."""


class RangeWarning(UserWarning):
    """A model was used outside the range in which its accuracy is known."""
