"""The form of a utility's criteria, made from the declarations of each kind."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pydantic import ValidationError

from hydraulics.core.faults import faults_of
from hydraulics.core.text import Text
from hydraulics.project.kinds import KINDS
from hydraulics.project.strictness import Criterion, criteria_of
from projects.forms.inputs import Input
from projects.forms.schema import Spec
from projects.models.criteria import Limits
from reports.language.wording import NO_VALUE, say


@dataclass(frozen=True)
class KindGroup:
    kind: str
    title: Text
    inputs: list[Input]

    @property
    def limits(self) -> dict[str, float]:
        return {c.spec.key: c.value for c in self.inputs if c.value is not None}


class CriteriaForm:
    """It shows `limits`, or else what was `posted`."""

    def __init__(self, limits: Limits, posted: Mapping[str, str] | None = None) -> None:
        self.groups = [
            KindGroup(kind, KINDS[kind].title, list(_inputs(kind, limits.get(kind, {}), posted)))
            for kind in KINDS
            if criteria_of(kind)
        ]

    def is_valid(self) -> bool:
        return not any(control.messages for group in self.groups for control in group.inputs)

    @property
    def limits(self) -> Limits:
        return {group.kind: group.limits for group in self.groups if group.limits}

    def changes_from(self, limits: Limits) -> Iterator[str]:
        for group in self.groups:
            for control in group.inputs:
                before = limits.get(group.kind, {}).get(control.spec.key)
                if before != control.value:
                    old, new = (NO_VALUE if v is None else say(v) for v in (before, control.value))
                    yield f"{say(group.title)}, {control.label}: {old} → {new}"


def _inputs(
    kind: str, limits: Mapping[str, float], posted: Mapping[str, str] | None
) -> Iterator[Input]:
    for name, criterion in criteria_of(kind).items():
        control = _control(kind, criterion, limits.get(name))
        if posted and control.name in posted:
            control.value = control.read([posted[control.name]])
        try:
            if control.value is not None:
                control.spec.adapter.validate_python(control.value)
        except ValidationError as error:
            control.messages += (fault.message for fault in faults_of(error))
        yield control


def _control(kind: str, criterion: Criterion, value: float | None) -> Input:
    spec = Spec(criterion.name, criterion.field)
    return Input((kind, criterion.name), spec, value, say(spec.about.label))
