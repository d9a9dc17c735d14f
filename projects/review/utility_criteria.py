"""A utility's criteria: held against a revision, and applied to a project."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass

from django.db import transaction

from hydraulics.core.fields import Looser, about
from hydraulics.core.sources import Source
from hydraulics.core.text import Listing, Quantity, Text
from hydraulics.project.strictness import Criterion, criteria_of
from projects.forms.nested import put, value_at
from projects.models import CriteriaProfile, Organisation, Project, Unit, User
from projects.models.criteria import Limits
from projects.review.digest import Digest


def limits_of(utility: Organisation) -> Limits:
    profile = CriteriaProfile.objects.filter(utility=utility).first()
    return profile.limits if profile else {}


@dataclass(frozen=True)
class Loosening:
    """Where the utility sets no limit, `reference` is the default, and `source` is its source."""

    unit_id: str
    unit_title: str
    label: Text
    used: Listing
    reference: Quantity
    is_utilitys: bool
    source: Source | None
    either_way: bool


def loosenings(digest: Digest, limits: Limits) -> Iterator[Loosening]:
    for unit_id, unit in digest.units.items():
        own = limits.get(unit.kind, {})
        for name, criterion in criteria_of(unit.kind).items():
            usual = criterion.usual
            reference = own.get(name, usual.value if usual else None)
            if reference is None:
                continue
            used = [v for v in unit.criteria.get(name, ()) if criterion.looser.holds(v, reference)]
            if used:
                yield Loosening(
                    unit_id,
                    unit.title,
                    label=about(criterion.field).label,
                    used=Listing(tuple(Quantity(value, criterion.unit) for value in used), "; "),
                    reference=Quantity(reference, criterion.unit),
                    is_utilitys=name in own,
                    source=usual.source if usual else None,
                    either_way=criterion.looser is Looser.EITHER,
                )


@dataclass(frozen=True)
class Adoption:
    """A utility's limit that a unit does not hold yet. `typed` is what the unit has there."""

    unit: Unit
    criterion: Criterion
    typed: float | str | None
    value: float

    @property
    def label(self) -> Text:
        return about(self.criterion.field).label


def adoptions(project: Project, limits: Limits) -> Iterator[Adoption]:
    for unit in project.units.all():
        own = limits.get(unit.kind, {})
        for name, criterion in criteria_of(unit.kind).items():
            typed = value_at(unit.data, criterion.path)
            if name in own and own[name] != typed and criterion.counts_in(unit.kind, unit.data):
                yield Adoption(unit, criterion, typed, own[name])


@transaction.atomic
def apply_profile(project: Project, limits: Limits, user: User) -> int:
    """Type the limits into every unit, and tell how many values that changed."""
    project.touch()
    changes, edited = list(adoptions(project, limits)), {}
    for change in changes:
        if change.unit not in edited:
            edited[change.unit] = deepcopy(change.unit.data)
        put(edited[change.unit], change.criterion.path, change.value)
    for unit, data in edited.items():
        unit.save_over(unit.version, user, data=data)
    return len(changes)
