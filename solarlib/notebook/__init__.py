"""What a notebook imports: `verify` a formula, `explore` a figure, `check` an answer.

Each name loads on first use, so that the website can check an answer without matplotlib and
draw a figure without sympy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from solarlib.notebook._algebra import angle, show, symbol
    from solarlib.notebook._controls import Choice, Slider
    from solarlib.notebook._exercise import check, given
    from solarlib.notebook._explore import explore, picture
    from solarlib.notebook._verify import VerificationError, verify

__all__ = [
    "Choice",
    "Slider",
    "VerificationError",
    "angle",
    "check",
    "explore",
    "given",
    "picture",
    "show",
    "symbol",
    "verify",
]

_HOMES = {
    "_algebra": ("angle", "show", "symbol"),
    "_controls": ("Choice", "Slider"),
    "_exercise": ("check", "given"),
    "_explore": ("explore", "picture"),
    "_verify": ("VerificationError", "verify"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
