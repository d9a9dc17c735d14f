"""Add and remove stages, so that those that stay keep their flows.

`stages` is the project's list as it is about to be saved, and is changed in place. Call these in
the transaction that saves it.
"""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext

from hydraulics.core.flows import Stage
from hydraulics.core.text import Quantity, Text, _
from hydraulics.project.system import MAX_STAGES
from projects.forms.schema import plain, specs_of
from projects.models import Project, User
from projects.storage.point_flows import Years, is_number
from projects.storage.restaging import Origins, Restaging
from projects.text.numbers import read_typed

USUAL_YEARS_BETWEEN_STAGES = 10
Stages = list[dict[str, Any]]
_fits_a_year = specs_of(Stage)["year"].fits


@dataclass(frozen=True)
class StageChange:
    """What was done, or why it was not. `doubtful_year` is of a stage that waits for consent."""

    heading: Text
    details: Sequence[Text] = ()
    is_done: bool = True
    doubtful_year: float | None = None


def rising(years: Sequence[Any]) -> Years | None:
    """These years, if stages could have them."""
    are_years = all(is_number(year) and _fits_a_year(float(year)) for year in years)
    return years if years and are_years and all(a < b for a, b in pairwise(years)) else None


def years_of(stages: Stages) -> Years | None:
    return rising([stage.get("year") for stage in stages])


def append_stage(project: Project, user: User, stages: Stages) -> StageChange:
    stage: dict[str, Any] = {"name": gettext("Stage %(number)d") % {"number": len(stages) + 1}}
    if isinstance(last_year := stages[-1].get("year"), int | float):
        stage["year"] = last_year + USUAL_YEARS_BETWEEN_STAGES
    return _add(project, user, stages, stage, len(stages), insists=False)


def insert_stage(
    project: Project, user: User, stages: Stages, typed_year: str, *, insists: bool
) -> StageChange:
    """In its place among the years. Unless the user `insists`, no other stage's flow changes."""
    year, years = read_typed(typed_year, _fits_a_year), years_of(stages)
    if year is None or not _fits_a_year(year):
        return StageChange(_("Type the new stage's year, as a number."), is_done=False)
    if years is None:
        return StageChange(_("Correct the years of the other stages first."), is_done=False)
    if year in years:
        message = _("There is already a stage in {year}.", year=Quantity(year))
        return StageChange(message, is_done=False)
    stage = {"name": gettext("New stage"), "year": plain(year)}
    return _add(project, user, stages, stage, bisect(years, year), insists=insists)


def _add(
    project: Project,
    user: User,
    stages: Stages,
    stage: dict[str, Any],
    index: int,
    *,
    insists: bool,
) -> StageChange:
    if len(stages) >= MAX_STAGES:
        message = _("A project takes at most {limit} stages.", limit=MAX_STAGES)
        return StageChange(message, is_done=False)
    new = [*stages[:index], stage, *stages[index:]]
    origins = [*range(index), None, *range(index, len(stages))]
    restaging = _restaged(project, stages, new, origins)
    restaging.carry_point_flows(years_of(stages), years_of(new))
    if restaging.moved and not insists:
        message = _(
            "The stage was not added. Point flows run straight from the first stage to the last, "
            "and these would be below zero in {year}. Ending them at zero changes other stages:",
            year=Quantity(stage["year"]),
        )
        return StageChange(message, restaging.moved, is_done=False, doubtful_year=stage["year"])
    restaging.save(user)
    stages[:] = new
    heading = _("The stage “{name}” was added.", name=stage["name"])
    return _done(heading, restaging)


def remove_stage(
    project: Project, user: User, stages: Stages, index: int, years_before: Years | None
) -> StageChange:
    """`years_before` stand in for the years while one is spoilt, as by clearing it first."""
    if len(stages) == 1:
        return StageChange(_("A project needs at least one stage."), is_done=False)
    origins = [each for each in range(len(stages)) if each != index]
    new, years = [stages[each] for each in origins], years_of(stages)
    if years is None and years_before and len(years_before) == len(stages):
        years = years_before
    restaging = _restaged(project, stages, new, origins)
    if index in (0, len(new)):
        restaging.carry_point_flows(years, years and [years[each] for each in origins])
    restaging.save(user)
    heading = _("The stage “{name}” was removed.", name=_name_of(stages.pop(index)))
    return _done(heading, restaging)


def follow_pasted_stages(project: Project, user: User, old: Stages, new: Stages) -> StageChange:
    """Of a longer list. If it has all the old years, each old stage is the one of its year."""
    old_years, new_years = years_of(old), years_of(new)
    origins: Origins = [*range(len(old)), *[None] * (len(new) - len(old))]
    by_year = {year: index for index, year in enumerate(old_years or ())}
    if keeps_years := bool(by_year) and by_year.keys() <= set(new_years or ()):
        origins = [by_year.get(stage["year"]) for stage in new]
    restaging = _restaged(project, old, new, origins)
    restaging.carry_point_flows(old_years, new_years if keeps_years else None)
    restaging.save(user)
    heading = _("Stages added: {count}.", count=len(new) - len(old))
    return _done(heading, restaging)


def moved_by_years(project: Project, years_before: Years | None) -> list[Text]:
    """What retyping the first or last year has done to the point flows of the other stages."""
    years = years_of(project.stages)
    if not (years and years_before) or _ends(years) == _ends(years_before):
        return []
    return Restaging(project).drift(years_before, years)


def keep_flows(
    project: Project, user: User, stages: Stages, years_before: Years | None
) -> StageChange:
    """Undo what `moved_by_years` tells of, by retyping the initial and final point flows."""
    restaging = Restaging(project)
    restaging.carry_point_flows(years_before, years_of(stages))
    restaging.save(user)
    heading = _("The point flows were carried to the new years.")
    return StageChange(heading, [*restaging.told, *restaging.moved])


def _ends(years: Years) -> tuple[float, float]:
    return years[0], years[-1]


def _name_of(stage: dict[str, Any]) -> str:
    return stage.get("name") or gettext("Unnamed stage")


def _restaged(project: Project, old: Stages, new: Stages, origins: Origins) -> Restaging:
    restaging = Restaging(project)
    restaging.follow_lists(origins, years_of(new))
    restaging.follow_works(origins, len(old), [*map(_name_of, new)])
    return restaging


def _done(heading: Text, restaging: Restaging) -> StageChange:
    details = [*restaging.told, *restaging.moved]
    if restaging.project.units.exists():
        details.append(
            _(
                "Sizes that Soleira proposes follow the stages. So does the flow of a station "
                "that it sizes, in every stage."
            )
        )
    return StageChange(heading, details)
