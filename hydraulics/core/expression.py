"""A formula's expression as a tree, read from the source of the function that computes it."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, Self, get_type_hints

from hydraulics.core.text import Text


@dataclass(frozen=True, slots=True)
class Symbol:
    """A quantity's letter, such as "h_f", where the underscore starts a subscript.

    `decimals` is for quantities, such as levels, that significant digits do not suit.
    """

    letter: str
    unit: str
    meaning: Text
    decimals: int | None = None


class Constant(float):
    """A number that formulas print by its symbol."""

    symbol: Symbol

    def __new__(cls, value: float, symbol: Symbol) -> Self:
        constant = super().__new__(cls, value)
        constant.symbol = symbol
        return constant

    def __getnewargs__(self) -> tuple[float, Symbol]:  # type: ignore[override]
        return float(self), self.symbol


@dataclass(frozen=True, slots=True)
class Variable:
    symbol: Symbol


@dataclass(frozen=True, slots=True)
class Numeral:
    value: float


@dataclass(frozen=True, slots=True)
class Pi:
    pass


Operator = Literal["+", "-", "*", "/", "^", "="]


@dataclass(frozen=True, slots=True)
class Operation:
    operator: Operator
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True, slots=True)
class Call:
    """A function of its arguments. A minus sign in front is the function "-"."""

    function: str
    arguments: tuple["Expression", ...]


Expression = Variable | Numeral | Pi | Operation | Call

_OPERATORS: dict[type[ast.operator], Operator] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "^",
}
_FUNCTIONS = {"sqrt", "log10", "log", "exp", "sin", "cos", "min", "max"}


def symbols_of(function: Callable[..., object]) -> dict[str, Symbol]:
    """The symbols that annotate a function's parameters and, under "return", its result."""
    hints = get_type_hints(function, include_extras=True)
    return {name: hint.__metadata__[0] for name, hint in hints.items() if _has_symbol(hint)}


def _has_symbol(hint: object) -> bool:
    return isinstance(getattr(hint, "__metadata__", [None])[0], Symbol)


def constants_of(function: Callable[..., object]) -> dict[str, Constant]:
    used = inspect.getclosurevars(function).globals
    return {name: value for name, value in used.items() if isinstance(value, Constant)}


def parse(function: Callable[..., object]) -> Expression:
    """Read a function that only returns an expression, or the two sides of an equation."""
    constants = {name: value.symbol for name, value in constants_of(function).items()}
    match ast.parse(textwrap.dedent(inspect.getsource(function))).body:
        case [ast.FunctionDef(body=[*docstring, ast.Return(value=ast.expr() as body)])] if all(
            isinstance(statement, ast.Expr) for statement in docstring
        ):
            return _convert(body, constants | symbols_of(function))
    raise TypeError(f"{function.__name__} must consist of one return statement")


def _convert(node: ast.expr, symbols: Mapping[str, Symbol]) -> Expression:
    match node:
        case ast.Name("pi"):
            return Pi()
        case ast.Name(name) if name in symbols:
            return Variable(symbols[name])
        case ast.Constant(int(value) | float(value)):
            return Numeral(value)
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            sides = _convert(left, symbols), _convert(right, symbols)
            return Operation(_OPERATORS[type(operator)], *sides)
        # math.pow raises where ** would give a complex number.
        case ast.Call(ast.Name("pow"), [base, exponent], []):
            return Operation("^", _convert(base, symbols), _convert(exponent, symbols))
        case ast.Tuple([left, right]):
            return Operation("=", _convert(left, symbols), _convert(right, symbols))
        case ast.UnaryOp(ast.USub(), operand):
            return Call("-", (_convert(operand, symbols),))
        case ast.Call(ast.Name(name), arguments, []) if name in _FUNCTIONS:
            return Call(name, tuple(_convert(argument, symbols) for argument in arguments))
    raise TypeError(f"A formula cannot print {ast.unparse(node)}")


def variables_in(expression: Expression) -> Iterator[Symbol]:
    """Every symbol, from left to right, with repeats."""
    match expression:
        case Variable(symbol):
            yield symbol
        case Operation(_, left, right):
            yield from variables_in(left)
            yield from variables_in(right)
        case Call(_, arguments):
            for argument in arguments:
                yield from variables_in(argument)
