"""Where a revision or a draft is looser than a utility's criteria, or else than the standard's."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from pydantic import ValidationError
from pydantic_core import from_json

from hydraulics.core.fields import Looser
from hydraulics.core.text import Listing, Quantity, Text, _, cut_short
from hydraulics.project.kinds import KINDS
from hydraulics.project.strictness import criteria_of, limits_for
from projects.models import CriteriaProfile, Organisation, Revision, RevisionFile
from projects.models.criteria import Limits
from projects.review.digest import Digest, UnitDigest
from projects.review.input_changes import Data
from projects.review.used_values import NAMED_PLACES, UsedValue, used_values
from reports.language.wording import say
from reports.units import UnitReport

SHOWN_VALUES = 6


def limits_of(utility: Organisation) -> Limits:
    profile = CriteriaProfile.objects.filter(utility=utility).first()
    return profile.limits if profile else {}


@dataclass(frozen=True)
class Loosening:
    """Where the utility sets no limit, `reference` is the standard's, and `source` is its source.

    `places` says where each value is, if it is not throughout the unit.
    """

    unit_id: str
    unit_title: str
    label: str
    used: Listing
    places: list[Text]
    reference: Quantity
    is_utilitys: bool
    source: str
    either_way: bool


def loosenings(
    digest: Digest, limits: Limits, revision: Revision | None = None
) -> Iterator[Loosening]:
    """With its `revision`, the frozen inputs make up for what an old digest lacks."""
    inputs: dict[str, Data] = {}
    if revision and any(unit.used is None for unit in digest.units.values()):
        units = from_json(revision.read(RevisionFile.Kind.PROJECT))["units"]
        inputs = {unit["id"]: unit for unit in units}
    for unit_id, unit in digest.units.items():
        used = _recovered(unit, inputs.get(unit_id, {})) if unit.used is None else unit.used
        yield from _loosenings(unit_id, unit.title, unit.kind, used, limits)


def loosenings_in_draft(reports: Iterable[UnitReport], limits: Limits) -> Iterator[Loosening]:
    for report in reports:
        used = used_values(report.unit, report.results)
        yield from _loosenings(report.id, say(report.title), report.unit.kind, used, limits)


def _recovered(unit: UnitDigest, inputs: Data) -> list[UsedValue]:
    """For a revision that froze only its criteria: those, and what its frozen inputs add."""
    try:
        found = used_values(KINDS[unit.kind].model.model_validate(inputs), None)
    except ValidationError:
        found = []
    frozen = unit.criteria
    found = [
        v for v in found if v.criterion not in frozen or v.places or v.value in frozen[v.criterion]
    ]
    known = {(value.criterion, value.value) for value in found}
    for name, each in criteria_of(unit.kind).items():
        usual = each.usual
        standard = (usual.value, say(usual.source or "")) if usual else (None, "")
        found += (
            UsedValue(name, say(each.label), value, each.unit, each.looser.name, *standard)
            for value in frozen.get(name, ())
            if (name, value) not in known
        )
    return found


def _loosenings(
    unit_id: str, title: str, kind: str, used: Sequence[UsedValue], limits: Limits
) -> Iterator[Loosening]:
    own, rows = limits_for(kind, limits), dict[tuple[str, float], list[UsedValue]]()
    for each in used:
        reference = own.get(each.criterion, each.standard)
        if reference is not None and Looser[each.looser].holds(each.value, reference):
            rows.setdefault((each.label, reference), []).append(each)
    for (label, reference), values in rows.items():
        first, places = values[0], dict[Quantity, list[str]]()
        for each in values:
            places.setdefault(Quantity(each.value, each.unit), []).extend(each.places)
        yield Loosening(
            unit_id,
            title,
            label,
            used=Listing(tuple(cut_short(list(places), SHOWN_VALUES, say)), "; "),
            places=[_placed(*pair) for pair in list(places.items())[:SHOWN_VALUES] if pair[1]],
            reference=Quantity(reference, first.unit),
            is_utilitys=first.criterion in own,
            source=first.source,
            either_way=Looser[first.looser] is Looser.EITHER,
        )


def _placed(value: Quantity, places: Sequence[str]) -> Text:
    # One more, for the count with which a frozen list may end.
    named = Listing(tuple(cut_short(places, NAMED_PLACES + 1, str)), "; ")
    return _("{value}: {places}", value=value, places=named)
