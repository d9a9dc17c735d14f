"""The forms of a budget: its assumptions, a price of one's own, and a price list to import."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy

from hydraulics.core.faults import Path
from hydraulics.core.fields import Model
from hydraulics.core.text import _
from hydraulics.project.budget_inputs import Budget, Price
from hydraulics.project.kinds import MEASURERS
from hydraulics.units.takeoff.assumptions import Works
from projects.budget.layout import month_in
from projects.budget.reading import SUFFIXES
from projects.forms.inputs import Input
from projects.forms.layout import Group
from projects.forms.model_form import InputsForm
from projects.forms.nested import value_at
from projects.forms.parts import Grid, Item
from projects.forms.project import LineField
from projects.forms.schema import specs_of
from projects.models import Unit
from projects.text.numbers import read_typed
from reports.language.wording import say

LAYOUT = (
    Group(("bdi_percent", "equipment_bdi_percent", "in_memorial"), _("Budget")),
    Group(("earthworks",)),
    Group(("paving",)),
    Group(("structures",)),
    Group(("works",)),
    Group(("pace",)),
    Group(("extras",)),
)


@dataclass
class _UnitInput(Input):
    """Named by its unit's row, since a unit's id may hold any character."""

    unit_pk: int = 0

    @property
    def name(self) -> str:
        return f"works.{self.unit_pk}.{self.spec.key}"


class BudgetForm(InputsForm):
    def __init__(self, data: dict[str, Any], units: Sequence[Unit]) -> None:
        self._built = [unit for unit in units if MEASURERS[unit.kind]]
        super().__init__(Budget, LAYOUT, data)

    def read(self, posted: QueryDict) -> dict[str, Any]:
        data = super().read(posted)
        works = {key: own for key, own in data.pop("works", {}).items() if own}
        return data | ({"works": works} if works else {})

    def _items(self, model: type[Model], parent: Path, keys: Iterable[str]) -> Iterator[Item]:
        if keys != ("works",):
            yield from super()._items(model, parent, keys)
            return
        columns = list(specs_of(Works).values())
        rows: list[tuple[str, list[Input]]] = []
        for unit in self._built:
            rows.append((str(unit), []))
            for spec in columns:
                path, label = ("works", unit.key, spec.key), f"{say(spec.about.label)}, {unit}"
                value = value_at(self.data, path)
                rows[-1][1].append(_UnitInput(path, spec, value, label, unit_pk=unit.pk))
        yield Grid(columns, rows, row_heading=_("Unit"))


class MonthField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"placeholder": gettext_lazy("MM/YYYY")})
        super().__init__(label=gettext_lazy("Base date"), max_length=40, widget=widget, **options)

    def clean(self, value: Any) -> str:
        text = super().clean(value)
        if text and not month_in(text):
            message = _("“{given}” is not a base date. Write it as MM/YYYY.", given=text)
            raise forms.ValidationError(say(message))
        return month_in(text) or ""


class AmountField(forms.CharField):
    """A number of `Price`, within its bounds, and written with either decimal mark."""

    def __init__(self, key: str, **options: Any) -> None:
        self._spec = specs_of(Price)[key]
        super().__init__(max_length=40, widget=forms.TextInput({"inputmode": "decimal"}), **options)

    def clean(self, value: Any) -> float | None:
        if not (text := super().clean(value)):
            return None
        number = read_typed(text.replace("R$", ""), self._spec.fits)
        if number is None or not self._spec.fits(number):
            message = _(
                "“{given}” cannot be used. Write a number above zero, with no thousands mark.",
                given=text,
            )
            raise forms.ValidationError(say(message))
        return number


class OwnPriceForm(forms.Form):
    price = AmountField("price", label=gettext_lazy("Unit price, without BDI (R$)"))
    source = LineField(
        label=gettext_lazy("Source"), help_text=gettext_lazy("Such as a supplier's quotation.")
    )
    base_date = MonthField()


class FactorForm(forms.Form):
    factor = AmountField("factor", required=False)


class ListImportForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("Spreadsheet (XLSX, XLS, ODS or CSV)"),
        widget=forms.FileInput({"accept": ",".join(SUFFIXES)}),
    )
    name = LineField(
        label=gettext_lazy("Name"),
        required=False,
        help_text=gettext_lazy("The memorial cites it as the source. Blank: the file's name."),
    )
    base_date = MonthField(required=False, help_text=gettext_lazy("Only if the file gives none."))
