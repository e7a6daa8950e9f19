"""Symbols that print as in a textbook and carry the name of a library argument."""

from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from solarlib.notebook._output import Output


class Quantity(sp.Symbol):  # type: ignore[misc]
    """A symbol with a word for its name and a letter for its face."""

    __slots__ = ("face",)
    face: str

    def __new__(cls, name: str, face: str, **assumptions: bool) -> "Quantity":
        # Symbol's own constructor caches by name, and would share one face among all.
        made: Quantity = sp.Symbol.__xnew__(cls, name, **assumptions)
        made.face = face
        return made

    def __getnewargs_ex__(self) -> tuple[tuple[str, str], dict[str, bool]]:
        return (self.name, self.face), self.assumptions0

    def _hashable_content(self) -> tuple[Any, ...]:
        return (*super()._hashable_content(), self.face)

    def _latex(self, printer: Any) -> str:
        return self.face


class Angle(Quantity):
    """A quantity in radians in the algebra and in degrees in the library."""

    __slots__ = ()


def symbol(name: str, latex: str, **assumptions: bool) -> Any:
    """A real sympy symbol that prints as `latex` and stands for the library argument `name`.

    >>> sp.latex(symbol("day", "n") + 1)
    'n + 1'
    """
    return Quantity(name, latex, **{"real": True, **assumptions})


def angle(name: str, latex: str, **assumptions: bool) -> Any:
    """A `symbol` for an angle: radians in the algebra, which `verify` turns into degrees."""
    return Angle(name, latex, **{"real": True, **assumptions})


def _has_a_power(term: Any) -> bool:
    return any(f.is_Pow and f.base.is_Symbol and f.exp.is_positive for f in sp.Mul.make_args(term))


class _TextbookPrinter(LatexPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, expr: Any, order: Any = None) -> list[Any]:
        terms = sorted(super()._as_ordered_terms(expr, order), key=_has_a_power)
        first = next((t for t in terms if not t.could_extract_minus_sign()), terms[0])
        return [first, *(term for term in terms if term is not first)]

    def _print_atan2(self, expr: Any, exp: str | None = None) -> str:
        y, x = map(self._print, expr.args)
        power = f"^{{{exp}}}" if exp else ""
        return rf"\mathrm{{atan2}}{power}\left({y},\; {x}\right)"


def textbook_latex(expression: Any) -> str:
    """LaTeX with cos φ for cos(φ), arcsin for asin, a - b for -b + a, and powers last."""
    printer = _TextbookPrinter({"fold_func_brackets": True, "inv_trig_style": "full"})
    return str(printer.doprint(expression))


class _Equation(Output):
    def __init__(self, expressions: tuple[Any, ...], number: str | None) -> None:
        self.expressions, self.number = expressions, number

    def __repr__(self) -> str:
        text = ",  ".join(map(str, self.expressions))
        return f"{text}  ({self.number})" if self.number else text

    def _bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        latex = r",\qquad ".join(map(textbook_latex, self.expressions))
        tag = rf" \tag{{{self.number}}}" if self.number else ""
        return {"text/latex": f"$${latex}{tag}$$"}, {}


def show(*expressions: Any, number: str | None = None) -> None:
    """Display sympy expressions on one line, with an equation `number` such as ``"2.3"``."""
    _Equation(expressions, number)._present()
