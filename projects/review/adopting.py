"""Type a utility's criteria into a project."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass
from hashlib import sha256

from django.db import transaction
from django.utils.translation import gettext

from hydraulics.project.strictness import Criterion, criteria_of, limits_for
from projects.forms.nested import put, value_at
from projects.models import Project, Unit, User
from projects.models.criteria import Limits
from projects.review.workflow import RefusedStepError


@dataclass(frozen=True)
class Adoption:
    """A utility's limit that a unit does not hold yet. `typed` is what the unit has there."""

    unit: Unit
    criterion: Criterion
    typed: float | str | None
    value: float


def adoptions(project: Project, limits: Limits) -> Iterator[Adoption]:
    for unit in project.units.all():
        own = limits_for(unit.kind, limits)
        for name, criterion in criteria_of(unit.kind).items():
            typed = value_at(unit.data, criterion.path)
            if name in own and own[name] != typed and criterion.counts_in(unit.kind, unit.data):
                yield Adoption(unit, criterion, typed, own[name])


def mark_of(changes: Iterable[Adoption]) -> str:
    """What a page that shows them posts back."""
    shown = [(each.unit.pk, each.criterion.path, each.typed, each.value) for each in changes]
    return sha256(repr(shown).encode()).hexdigest()[:16]


@transaction.atomic
def apply_profile(project: Project, limits: Limits, user: User, seen: str | None = None) -> int:
    """Type the limits into every unit, and tell how many values that changed.

    It is refused unless the changes are those whose mark was `seen`.
    """
    project.touch()
    changes, edited = list(adoptions(project, limits)), {}
    if seen and seen != mark_of(changes):
        raise RefusedStepError(
            gettext(
                "Nothing was applied: the criteria or the project changed after you opened this "
                "page. Read it over first."
            )
        )
    for change in changes:
        if change.unit not in edited:
            edited[change.unit] = deepcopy(change.unit.data)
        put(edited[change.unit], change.criterion.path, change.value)
    for unit, data in edited.items():
        unit.save_over(unit.version, user, data=data)
    return len(changes)
