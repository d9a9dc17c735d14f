"""The form of each kind of unit. A kind's module here has its name, and a `LAYOUT`.

It may also have a `START`: what a new unit holds before anything is typed.
"""

from collections.abc import Iterable
from copy import deepcopy
from importlib import import_module
from typing import Any

from django.utils.translation import gettext

from hydraulics.project.kinds import KINDS
from projects.forms.model_form import InputsForm
from projects.models import Unit


def unit_form(unit: Unit, data: dict[str, Any], units: Iterable[Unit]) -> InputsForm:
    """The form of one of a project's `units`, showing `data`."""
    return InputsForm(
        KINDS[unit.kind].model,
        import_module(f"{__name__}.{unit.kind}").LAYOUT,
        data,
        stages=[stage.get("name") or gettext("Unnamed stage") for stage in unit.project.stages],
        other_units={other.key: str(other) for other in units if other.key != unit.key},
    )


def starting_data(kind: str) -> dict[str, Any]:
    return deepcopy(getattr(import_module(f"{__name__}.{kind}"), "START", {}))
