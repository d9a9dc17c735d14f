"""The form of a network's simple prices, with a line for each size of pipe."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Annotated, Any

from django.http import QueryDict
from pydantic import ValidationError
from pydantic.fields import FieldInfo

from hydraulics.core.faults import Path
from hydraulics.core.fields import About
from hydraulics.core.text import _
from hydraulics.units.network import Network
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.prices import Price, Prices
from projects.forms.inputs import Input
from projects.forms.layout import Group
from projects.forms.model_form import InputsForm
from projects.forms.nested import value_at
from projects.forms.parts import Fieldset
from projects.forms.schema import Spec, specs_of

PIPES: Path = ("prices", "pipe_per_m")


class PricesForm(InputsForm):
    """It has the criteria's sizes, the `fixed_sizes` of sections, and all that have a price."""

    def __init__(self, data: dict[str, Any], fixed_sizes: Iterable[float]) -> None:
        super().__init__(Network, (), data)
        keys = {size: f"{size:g}" for size in (*_allowed_sizes(data), *fixed_sizes)}
        keys |= {float(key): key for key in value_at(data, PIPES) or ()}
        others = [key for key in specs_of(Prices) if key != "pipe_per_m"]
        works = Fieldset(_("Prices of the works"), None, Group(("prices",)))
        works.items += self._items(Prices, ("prices",), others)
        pipes = Fieldset(_("Prices of the pipes, laid"), None, Group(("prices",)))
        pipes.items += (self._pipe(size, keys[size]) for size in sorted(keys))
        self.fieldsets = [works, pipes]
        self.inputs = [*works.inputs, *pipes.inputs]

    def read(self, posted: QueryDict) -> dict[str, Any]:
        data = super().read(posted)
        if data.get("prices") == {"pipe_per_m": {}}:
            del data["prices"]
        return data

    def _pipe(self, size: float, key: str) -> Input:
        about = About(_("DN {size}", size=f"{size:g}"), unit="R$/m")
        annotation: Any = Annotated[Price, about]
        return self._input((*PIPES, key), Spec(key, FieldInfo.from_annotation(annotation)))


def _allowed_sizes(data: dict[str, Any]) -> list[float]:
    criteria = Criteria()
    with suppress(ValidationError):
        criteria = Criteria.model_validate(data.get("criteria", {})).in_force()
    return [size for size in criteria.diameters_mm if size >= criteria.min_diameter_mm]
