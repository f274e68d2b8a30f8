"""Print a step's own expression as MathML, which browsers draw without a script or a font."""

import ast
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from bothways.report.style import Style, trimmed
from handcalc.formula import Step

_GREEK = ("delta", "lambda", "pi", "sigma", "tau", "theta")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly a printed piece binds

Piece = tuple[str, int]


def symbols(step: Step) -> str:
    """The formula as it is written."""
    return _math(_name(step.formula.symbol), _Printer(None).piece(step.formula.expression.body)[0])


def numbers(step: Step, style: Style) -> str:
    """The same with its numbers put in, in the reader's units."""

    def terms(name: str) -> list[float]:
        return [style.shown(x, step.formula.inputs[name]) for x in np.atleast_1d(step.values[name])]

    return _math("", _Printer(terms).piece(step.formula.expression.body)[0])


@dataclass(frozen=True)
class _Printer:
    terms: Callable[[str], list[float]] | None
    term: int = 0  # which one, inside a sum

    def piece(self, node: ast.expr) -> Piece:
        match node:
            case ast.Constant(value):
                return f"<mn>{value!r}</mn>", _ATOM
            case ast.Name(name) if self.terms and name != "pi":
                values = self.terms(name)
                return _number(values[self.term if len(values) > 1 else 0])
            case ast.Name(name):
                return _name(name), _ATOM
            case ast.BinOp(left, operator, right):
                return self._operation(left, operator, right)
            case ast.Call(ast.Name(function), arguments):
                return self._call(function, arguments)
        raise ValueError(f"Cannot print {ast.unparse(node)}")

    def _bound(self, node: ast.expr, tightness: int) -> str:
        text, own = self.piece(node)
        return text if own >= tightness else _fenced(text)

    def _operation(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> Piece:
        match operator:
            case ast.Div():
                rows = "".join(f"<mrow>{self.piece(each)[0]}</mrow>" for each in (left, right))
                return f"<mfrac>{rows}</mfrac>", _POWER
            case ast.Pow():
                base, exponent = self._bound(left, _ATOM), self.piece(right)[0]
                return f"<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>", _POWER
            case ast.Mult():
                sign = "<mo>×</mo>" if self.terms else '<mspace width="0.17em"/>'
                return self._bound(left, _PRODUCT) + sign + self._bound(right, _PRODUCT), _PRODUCT
            case ast.Add() | ast.Sub():
                sign = "<mo>+</mo>" if isinstance(operator, ast.Add) else "<mo>−</mo>"
                return self._bound(left, _SUM) + sign + self._bound(right, _PRODUCT), _SUM
        raise ValueError(f"Cannot print {ast.dump(operator)}")

    def _call(self, function: str, arguments: list[ast.expr]) -> Piece:
        if function == "sum":
            return self._sum(arguments[0])
        inner = "<mo>,</mo>".join(self.piece(each)[0] for each in arguments)
        if function == "sqrt":
            return f"<msqrt>{inner}</msqrt>", _POWER
        if function == "abs":
            return _fenced(inner, "||"), _ATOM
        return f"<mi>{function}</mi>{_fenced(inner)}", _POWER

    def _sum(self, term: ast.expr) -> Piece:
        if self.terms is None:
            return f'<mo largeop="false">∑</mo>{self._bound(term, _PRODUCT)}', _PRODUCT
        sizes = [len(self.terms(n.id)) for n in ast.walk(term) if isinstance(n, ast.Name)]
        count = max(sizes) if min(sizes) else 0
        parts = [replace(self, term=index)._bound(term, _PRODUCT) for index in range(count)]
        return "<mo>+</mo>".join(parts) or "<mn>0</mn>", _SUM if count > 1 else _PRODUCT


def _number(value: float) -> Piece:
    text = trimmed(value if abs(value) > 1e-8 else 0.0)
    return f"<mn>{text}</mn>", _SUM if "−" in text else _PRODUCT if "×" in text else _ATOM


def _name(name: str) -> str:
    base, _, index = name.partition("_")
    if base in _GREEK:
        base = unicodedata.lookup(f"GREEK SMALL LETTER {base.replace('lambda', 'lamda').upper()}")
    # Upright, because italic letters need a mathematical font that a laptop may lack.
    letter = f'<mi mathvariant="normal">{base}</mi>'
    return f"<msub>{letter}<mtext>{index}</mtext></msub>" if index else letter


def _fenced(text: str, fences: str = "()") -> str:
    return f"<mrow><mo>{fences[0]}</mo>{text}<mo>{fences[1]}</mo></mrow>"


def _math(left: str, right: str) -> str:
    return f'<math displaystyle="true">{left}<mo>=</mo>{right}</math>'
