"""How each kind of unit is edited. A kind's module here has its name, and its form's `LAYOUT`.

It may also have a `START`: what a new unit holds before anything is typed. A kind of network has a
`SHEET` too: the columns of its two tables.
"""

from collections.abc import Iterable
from copy import deepcopy
from importlib import import_module
from types import ModuleType
from typing import Any

from django.utils.translation import gettext

from hydraulics.project.kinds import KINDS
from projects.forms.model_form import InputsForm
from projects.models import Unit


def module_of(kind: str) -> ModuleType:
    return import_module(f"{__name__}.{kind}")


def unit_form(unit: Unit, data: dict[str, Any], units: Iterable[Unit]) -> InputsForm:
    """The form of one of a project's `units`, showing `data`."""
    return InputsForm(
        KINDS[unit.kind].model,
        module_of(unit.kind).LAYOUT,
        data,
        stages=[stage.get("name") or gettext("Unnamed stage") for stage in unit.project.stages],
        other_units={other.key: str(other) for other in units if other.key != unit.key},
    )


def starting_data(kind: str) -> dict[str, Any]:
    return deepcopy(getattr(module_of(kind), "START", {}))
