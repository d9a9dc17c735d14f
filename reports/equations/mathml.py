"""A step as MathML: its symbols, its values and its result."""

from collections.abc import Mapping
from enum import IntEnum
from html import escape
from math import floor, log10

from django.utils.translation import pgettext

from hydraulics.core.expression import (
    Call,
    Expression,
    Numeral,
    Operation,
    Pi,
    Symbol,
    Variable,
    variables_in,
)
from hydraulics.core.formula import Step
from reports.language.numbers import decimal_mark, format_number

# Below this a number is easier to read as a power of ten.
_SMALL = 1e-4


class _Binding(IntEnum):
    """How tightly a piece holds together, which decides where brackets go."""

    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    ATOM = 4


_Piece = tuple[str, _Binding]


def step_parts(step: Step) -> list[str]:
    """The step's `<math>` elements, in order. A line may break between any two."""
    symbols, _binding = _render(step.expression, {})
    values, _binding = _render(step.expression, step.values)
    name = symbol_markup(step.symbol)
    result = _number(step.value, step.symbol.decimals)[0]
    if step.symbol.unit:
        result += f'<mspace width="0.25em"/><mtext>{escape(step.symbol.unit)}</mtext>'
    if isinstance(step.expression, Operation) and step.expression.operator == "=":
        parts = [symbols, f"{_sign('⇒')}{values}", f"{_sign('⇒')}{name}{_sign('=')}{result}"]
    else:
        parts = [f"{name}{_sign('=')}{symbols}", f"{_sign('=')}{values}", f"{_sign('=')}{result}"]
    return [f'<math displaystyle="true"><mrow>{part}</mrow></math>' for part in parts]


def symbols_of(step: Step) -> list[Symbol]:
    return list(dict.fromkeys([step.symbol, *variables_in(step.expression)]))


def symbol_markup(symbol: Symbol) -> str:
    letter, _underscore, subscript = symbol.letter.partition("_")
    base = f"<mi>{letter}</mi>"
    if len(letter) > 1 and letter[0] in "ΔΣ":
        base = f'<mrow><mi mathvariant="normal">{letter[0]}</mi><mi>{letter[1:]}</mi></mrow>'
    return f"<msub>{base}<mtext>{subscript}</mtext></msub>" if subscript else base


def _render(node: Expression, values: Mapping[Symbol, float]) -> _Piece:
    match node:
        case Pi():
            return "<mi>π</mi>", _Binding.ATOM
        case Numeral(value):
            return _number(value, None)
        case Variable(symbol) if symbol in values:
            return _number(values[symbol], symbol.decimals)
        case Variable(symbol):
            return symbol_markup(symbol), _Binding.ATOM
        case Operation():
            return _operation(node, values)
        case Call():
            return _call(node, values)


def _operation(node: Operation, values: Mapping[Symbol, float]) -> _Piece:
    left, right = _render(node.left, values), _render(node.right, values)
    match node.operator:
        case "/":
            markup = f"<mfrac><mrow>{left[0]}</mrow><mrow>{right[0]}</mrow></mfrac>"
            return markup, _Binding.FRACTION
        case "^":
            base = _held(left, _Binding.ATOM)
            markup = f"<msup><mrow>{base}</mrow><mrow>{_exponent(node.right, values)}</mrow></msup>"
            return markup, _Binding.FRACTION
        case "*":
            # A leading minus sign needs no brackets: −2·x is (−2)·x.
            is_negation = isinstance(node.left, Call) and node.left.function == "-"
            first = left[0] if is_negation else _held(left, _Binding.PRODUCT)
            markup = f"{first}{_sign('·')}{_held(right, _Binding.PRODUCT)}"
            return markup, _Binding.SUM if is_negation else _Binding.PRODUCT
        case "=":
            return f"{left[0]}{_sign('=')}<mrow>{right[0]}</mrow>", _Binding.SUM
        case "+" | "-":
            sign = _sign(node.operator.replace("-", "−"))
            return f"{left[0]}{sign}{_held(right, _Binding.PRODUCT)}", _Binding.SUM


def _exponent(node: Expression, values: Mapping[Symbol, float]) -> str:
    match node:
        case Operation("/", Numeral(top), Numeral(bottom)):
            return f"<mn>{format_number(top)}/{format_number(bottom)}</mn>"
    return _render(node, values)[0]


def _call(node: Call, values: Mapping[Symbol, float]) -> _Piece:
    arguments = [_render(argument, values) for argument in node.arguments]
    if node.function == "sqrt":
        return f"<msqrt><mrow>{arguments[0][0]}</mrow></msqrt>", _Binding.FRACTION
    if node.function == "-":
        return _negative(_held(arguments[0], _Binding.PRODUCT))
    names = {
        "log10": "log",
        "log": "ln",
        "sin": pgettext("function", "sin"),
        "min": pgettext("function", "min"),
        "max": pgettext("function", "max"),
    }
    separator = f'<mo separator="true">{";" if decimal_mark() == "," else ","}</mo>'
    inside = separator.join(f"<mrow>{markup}</mrow>" for markup, _binding in arguments)
    name = names.get(node.function, node.function)
    return f"<mtext>{name}</mtext>{_bracketed(inside)}", _Binding.FRACTION


def _number(value: float, decimals: int | None) -> _Piece:
    if value < 0:
        return _negative(_number(-value, decimals)[0])
    if decimals is None and 0 < value < _SMALL:
        power = floor(log10(value))
        ten = f"<msup><mn>10</mn><mn>{format_number(power)}</mn></msup>"
        mantissa = format_number(value / 10**power)
        if mantissa == "1":
            return ten, _Binding.FRACTION
        return f"<mn>{mantissa}</mn>{_sign('×')}{ten}", _Binding.PRODUCT
    return f"<mn>{format_number(value, decimals)}</mn>", _Binding.ATOM


def _negative(markup: str) -> _Piece:
    return f'<mo form="prefix" lspace="0" rspace="0">−</mo>{markup}', _Binding.SUM


def _sign(sign: str) -> str:
    space = "0.11em" if sign in "·×" else "0.25em"
    return f'<mo form="infix" lspace="{space}" rspace="{space}">{sign}</mo>'


def _held(piece: _Piece, least: _Binding) -> str:
    markup, binding = piece
    return markup if binding >= least else _bracketed(markup)


def _bracketed(markup: str) -> str:
    return f"<mrow><mo>(</mo><mrow>{markup}</mrow><mo>)</mo></mrow>"
