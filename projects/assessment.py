"""Calculate stored projects, and say where each fault can be mended."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext
from pydantic import ValidationError

from hydraulics import Fault, InputError, System, validate_system
from hydraulics.core.faults import faults_of
from hydraulics.core.text import _
from hydraulics.project.budget_inputs import Budget as BudgetInputs
from hydraulics.project.calculation import calculate_what_can_be
from hydraulics.project.kinds import KINDS
from hydraulics.project.places import place_in
from hydraulics.project.system import FORMAT
from projects.forms.budget import BudgetForm
from projects.forms.model_form import InputsForm
from projects.forms.prices import PricesForm
from projects.forms.project import project_form
from projects.models import Budget, Project, Unit
from projects.storage.project_files import unit_data
from projects.storage.snapshots import snapshot
from projects.units import unit_form
from projects.units.columns import COLUMNS
from reports.language.wording import say
from reports.units import UnitReport, report_on

MAX_POINTERS = 200


@dataclass(frozen=True)
class Assessment:
    """The reports of those units that could be calculated, and the faults of the others."""

    reports: dict[str, UnitReport]
    faults: Sequence[Fault]


def assess(project: Project, units: Sequence[dict[str, Any]]) -> Assessment:
    """Of these units' data. Only the stages count besides, so a fault elsewhere stops nothing."""
    try:
        data = {"format": FORMAT, "title": "-", "stages": project.stages, "units": list(units)}
        system = validate_system(data | _prices_for(project, units))
    except InputError as error:
        faults = [fault.for_forms() for fault in error.faults]
        faulty = {fault.unit_id for fault in faults}
        if None in faulty:
            return Assessment({}, faults)
        while receivers := {u["id"] for u in units if faulty & set(u.get("from", ()))} - faulty:
            faulty |= receivers
        rest = assess(project, [unit for unit in units if unit["id"] not in faulty])
        return Assessment(rest.reports, [*faults, *rest.faults])
    outcomes, faults = calculate_what_can_be(system)
    return Assessment(_reports(system, outcomes), faults)


def _prices_for(project: Project, units: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """A small-bore network compares its cost, as long as the budget is sound."""
    if not any(unit["kind"] == "small_bore" for unit in units):
        return {}
    budget = {k: v for k, v in Budget.of(project).data.items() if k not in ("works", "extras")}
    return {} if budget_faults(project, budget) else {"budget": budget}


def budget_faults(project: Project, data: dict[str, Any]) -> list[Fault]:
    """Its own, whatever is wrong with the rest of the project."""
    try:
        budget = BudgetInputs.model_validate(data)
    except ValidationError as error:
        return [replace(fault, path=("budget", *fault.path)) for fault in faults_of(error)]
    return list(budget.faults(len(project.stages), budget.works))


@snapshot()
def assess_unit(unit: Unit, units: Sequence[Unit]) -> Assessment:
    """Of what is stored at this moment. Its faults are this unit's, and those of its feeders."""
    project = Project.objects.get(pk=unit.project_id)
    stored = project.units.in_bulk()
    bearing = bearing_on(stored.get(unit.pk, unit), list(stored.values()))
    assessment = assess(project, [unit_data(each) for each in bearing])
    keys = {None, *(each.key for each in with_upstream(unit, units))}
    return Assessment(assessment.reports, [f for f in assessment.faults if f.unit_id in keys])


def bearing_on(unit: Unit, units: Sequence[Unit]) -> Sequence[Unit]:
    """Those that must be calculated for this unit's results and checks."""
    return units if KINDS[unit.kind].model.admits_storms else with_upstream(unit, units)


def _reports(system: System, outcomes: dict[str, Any]) -> dict[str, UnitReport]:
    return {u.id: report_on(system, u, outcomes[u.id]) for u in system.units if u.id in outcomes}


def with_upstream(unit: Unit, units: Sequence[Unit]) -> list[Unit]:
    """This unit, and all of `units` whose flow reaches it."""
    by_key, found = {other.key: other for other in units}, [unit]
    for receiver in found:
        senders = (by_key[key] for key in receiver.upstream if key in by_key)
        found += [sender for sender in senders if sender not in found]
    return found


@dataclass(frozen=True)
class Pointer:
    """A fault, with the page and the field that mend it."""

    place: str
    message: str
    url: str


@dataclass(frozen=True)
class Pointers:
    first: Sequence[Pointer]
    count: int

    def __bool__(self) -> bool:
        return self.count > 0


def point_to(faults: Sequence[Fault], project: Project, units: Sequence[Unit]) -> Pointers:
    by_key = {unit.key: unit for unit in units}
    first = [fault.for_forms() for fault in faults[:MAX_POINTERS]]
    forms = {
        key: unit_form(by_key[key], by_key[key].data, units) if key else project_form(project.data)
        for key in {fault.unit_id for fault in first}
    }
    pointers = [_pointer(f, project, by_key.get(f.unit_id or ""), forms[f.unit_id]) for f in first]
    return Pointers(pointers, len(faults))


def _pointer(fault: Fault, project: Project, unit: Unit | None, form: InputsForm) -> Pointer:
    place, message = str(unit) if unit else gettext("Project data"), say(fault.message)
    url = unit.get_absolute_url() if unit else reverse("project-data", args=[project.pk])
    if control := form.input_for(fault.path):
        message = say(control.question or fault.message)
        return Pointer(f"{place}: {form.full_label(control)}", message, f"{url}#{control.name}")
    match fault.path:
        case ("sections" | "manholes" as table, int(row), str(key)) if unit:
            cell = _("“{id}” (row {row})", id=fault.row_id or "", row=str(row + 1))
            place = f"{place}: {say(COLUMNS[unit.kind][str(table)][key].label)}, {say(cell)}"
            return Pointer(place, message, f"{unit.workplace_url}#{table}.{row}.{key}")
        case ("sections",) if unit:
            return Pointer(place, message, unit.workplace_url)
        case ("budget", *path) if not unit:
            form = BudgetForm(Budget.of(project).data, list(project.units.all()))
            if control := form.input_for(tuple(path)):
                url = reverse("budget-assumptions", args=[project.pk], fragment=control.name)
                return Pointer(f"{gettext('Budget')}: {control.label}", message, url)
        case ("prices", *keys) if unit and unit.kind == "network":
            url = reverse("least-cost", args=[project.pk, unit.pk])
            name = ".".join(map(str, ("prices", *keys)))
            if control := PricesForm(unit.data, ()).input_for(fault.path):
                place = f"{place}: {control.label}"
            return Pointer(place, message, f"{url}#{name}")
        case ("memorial", str(key), *_rest) if not unit:
            url = reverse("section", args=[project.pk], query={"key": key})
            return Pointer(f"{gettext('Memorial')}: {gettext('Your text')}", message, url)
    if labels := place_in(KINDS[unit.kind].model if unit else System, fault.path):
        place = f"{place}: {say(labels)}"
    return Pointer(place, message, url)
