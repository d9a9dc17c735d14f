"""Formulas that are written once: the function that computes is the one that is printed."""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, ParamSpec, TypeVar

from hydraulics.core.expression import Expression, Symbol, constants_of, parse, symbols_of
from hydraulics.core.sources import Source
from hydraulics.core.text import Text

P = ParamSpec("P")
R = TypeVar("R")


@dataclass(frozen=True, slots=True)
class Step:
    """One use of a formula. In an implicit equation, `value` is the root."""

    caption: Text
    expression: Expression
    values: Mapping[Symbol, float]
    symbol: Symbol
    value: float
    source: Source

    def __post_init__(self) -> None:
        if not all(map(math.isfinite, [self.value, *self.values.values()])):
            raise ArithmeticError(f"{self.symbol.letter} is not finite")


class _Printable(Generic[P, R]):
    def __init__(self, function: Callable[P, R], source: Source) -> None:
        self.function = function
        self.source = source
        self.__doc__ = function.__doc__

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        return self.function(*args, **kwargs)

    @cached_property
    def expression(self) -> Expression:
        return parse(self.function)

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        return symbols_of(self.function)

    @cached_property
    def _constants(self) -> dict[Symbol, float]:
        return {value.symbol: float(value) for value in constants_of(self.function).values()}

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.function)

    def _values(self, *args: P.args, **kwargs: P.kwargs) -> dict[Symbol, float]:
        given = self._signature.bind(*args, **kwargs).arguments
        return self._constants | {self.symbols[name]: value for name, value in given.items()}


class Formula(_Printable[P, float]):
    def step(self, caption: Text, /, *args: P.args, **kwargs: P.kwargs) -> Step:
        values, value = self._values(*args, **kwargs), self(*args, **kwargs)
        return Step(caption, self.expression, values, self.symbols["return"], value, self.source)


class Equation(_Printable[P, tuple[float, float]]):
    """An implicit equation. Its function takes the unknown first and returns both sides."""

    def step(self, caption: Text, /, *args: P.args, **kwargs: P.kwargs) -> Step:
        """Record a root that a solver found, and refuse one that is no root."""
        unknown = next(iter(self.symbols.values()))
        if not math.isclose(*self(*args, **kwargs), rel_tol=1e-6, abs_tol=1e-12):
            raise ArithmeticError(f"{unknown.letter} does not solve its equation")
        values = self._values(*args, **kwargs)
        root = values.pop(unknown)
        return Step(caption, self.expression, values, unknown, root, self.source)


def formula(source: Source) -> Callable[[Callable[P, float]], Formula[P]]:
    """Mark a function as a formula: one expression, with a `Symbol` in every annotation."""
    return lambda function: Formula(function, source)


def equation(source: Source) -> Callable[[Callable[P, tuple[float, float]]], Equation[P]]:
    return lambda function: Equation(function, source)
