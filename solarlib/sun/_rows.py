"""The shadow that one long row of collectors throws on the next, on level ground."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solarlib._checks import Floats, positive, result, within
from solarlib.sun._angles import checked, cos, sin
from solarlib.sun._surfaces import in_surface_frame


def _side_view(
    zenith: ArrayLike, azimuth: ArrayLike, tilt: ArrayLike, surface_azimuth: ArrayLike
) -> tuple[Any, Any, Any]:
    """Cosines of the tilt, of the zenith angle and of the incidence angle."""
    theta, gamma_s, gamma = checked(zenith=zenith, azimuth=azimuth, surface_azimuth=surface_azimuth)
    beta = within("tilt", tilt, 0, 90, "degrees")
    ahead, _, up = in_surface_frame(theta, gamma_s, gamma)
    return cos(beta), up, ahead * sin(beta) + up * cos(beta)


def row_pitch(
    zenith: ArrayLike,
    azimuth: ArrayLike,
    *,
    tilt: ArrayLike,
    surface_azimuth: ArrayLike,
    width: ArrayLike,
) -> Floats:
    """Smallest distance from one row's front edge to the next's that avoids shade, in metres.

    P = L (cos β + sin β / tan αp), where L is the `width` of a row up its slope and αp the
    profile angle. It is never less than the ground that a row covers, L cos β. With the sun on
    or below the horizon no pitch is enough, and the result is infinity.

    >>> round(row_pitch(60, 0, tilt=30, surface_azimuth=0, width=2), 2)
    3.46
    """
    cos_tilt, cos_zenith, cos_incidence = _side_view(zenith, azimuth, tilt, surface_azimuth)
    dark = cos_zenith <= 0
    shadow = cos_incidence / np.where(dark, 1, cos_zenith)
    ratio = np.maximum(shadow, cos_tilt) + np.where(dark, np.inf, 0)
    return result(positive("width", width, "m") * ratio)


def shaded_fraction(
    zenith: ArrayLike,
    azimuth: ArrayLike,
    *,
    tilt: ArrayLike,
    surface_azimuth: ArrayLike,
    width: ArrayLike,
    pitch: ArrayLike,
) -> Floats:
    """Share of an inner row's face that gets no direct sun, from 0 to 1.

    f = 1 - (P/L) sin αp / sin(αp + β), or 0 if that is negative, for rows of `width` L up the
    slope and `pitch` P from front edge to front edge. It is 1 at night and when the sun is
    behind the face. The rows are endless, so light that slips past their ends is ignored.

    >>> round(shaded_fraction(60, 0, tilt=30, surface_azimuth=0, width=2, pitch=3), 3)
    0.134
    """
    _, cos_zenith, cos_incidence = _side_view(zenith, azimuth, tilt, surface_azimuth)
    spacing = positive("pitch", pitch, "m") / positive("width", width, "m")
    dark = (cos_zenith <= 0) | (cos_incidence < 0)
    # The beam that falls on one pitch of ground is all that one row can receive.
    offered = spacing * cos_zenith
    lit = offered / np.where(dark, 1, np.maximum(offered, cos_incidence))
    return result(1 - lit * ~dark + 0 * cos_incidence)
