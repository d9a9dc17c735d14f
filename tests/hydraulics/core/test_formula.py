import math
from typing import Annotated

import pytest

from hydraulics.core.checks import Rule
from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.sources import GEOMETRY
from hydraulics.core.text import _
from hydraulics.physics import friction

X = Annotated[float, Symbol("x", "", _("x"))]


def test_a_formula_that_cannot_be_printed_is_refused():
    @formula(GEOMETRY)
    def branching(x: X) -> X:
        return x if x > 0 else 0

    with pytest.raises(TypeError, match="cannot print"):
        branching.step(_("x"), 1)


def test_a_value_that_is_no_root_is_not_recorded():
    with pytest.raises(ArithmeticError):
        friction.colebrook.step(_("x"), 0.02, 0.002, 0.4, 5e5)


def test_nan_is_neither_a_step_nor_a_pass():
    with pytest.raises(ArithmeticError):
        friction.full_velocity.step(_("x"), math.nan, 0.4)
    with pytest.raises(ArithmeticError):
        Rule("r", _("x"), "≤", "", 2, GEOMETRY).check(math.nan, 1, remedy=_("x"))
