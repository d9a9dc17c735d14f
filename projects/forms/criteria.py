"""The form of a utility's criteria, made from the declarations of each kind."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pydantic import ValidationError

from hydraulics.core.faults import faults_of
from hydraulics.core.text import Text, _
from hydraulics.project.contradictions import contradictions
from hydraulics.project.kinds import KINDS
from hydraulics.project.strictness import Criterion, criteria_of
from projects.forms.inputs import Input
from projects.forms.schema import Spec
from projects.models.criteria import Limits
from reports.language.wording import NO_VALUE, say


class LimitInput(Input):
    """Its path is a kind and a criterion. The unit's other choices are not on this page."""

    @property
    def criterion(self) -> str:
        return str(self.path[1])

    @property
    def short_label(self) -> Text:
        return Text("{label}", {"label": self.label})

    @property
    def condition(self) -> None:
        return None

    @property
    def hints(self) -> list[Text]:
        if not (follows := self.spec.about.follows):
            return super().hints
        kind, name = follows
        label = criteria_of(kind)[name].label
        hint = _(
            "Blank: your “{label}” under “{kind}”, if set.", label=label, kind=KINDS[kind].title
        )
        return [hint, *(each for each in super().hints if each is not self.spec.about.help)]


@dataclass(frozen=True)
class KindGroup:
    kind: str
    title: Text
    inputs: list[LimitInput]

    @property
    def limits(self) -> dict[str, float]:
        return {c.criterion: c.value for c in self.inputs if c.value is not None}


class CriteriaForm:
    """It shows `limits`, or else what was `posted`."""

    def __init__(self, limits: Limits, posted: Mapping[str, str] | None = None) -> None:
        self.groups = [
            KindGroup(kind, KINDS[kind].title, list(_inputs(kind, limits.get(kind, {}), posted)))
            for kind in KINDS
            if criteria_of(kind)
        ]
        if self.is_valid():
            self._mark_contradictions()

    def _mark_contradictions(self) -> None:
        controls = {control.path: control for group in self.groups for control in group.inputs}
        for contradiction in contradictions(self.limits):
            for name in contradiction.names:
                controls[contradiction.kind, name].messages.append(contradiction.message)

    def is_valid(self) -> bool:
        return not any(control.messages for group in self.groups for control in group.inputs)

    @property
    def limits(self) -> Limits:
        return {group.kind: group.limits for group in self.groups if group.limits}

    def changes_from(self, limits: Limits) -> Iterator[str]:
        for group in self.groups:
            for control in group.inputs:
                before = limits.get(group.kind, {}).get(control.criterion)
                if before != control.value:
                    old, new = (NO_VALUE if v is None else say(v) for v in (before, control.value))
                    yield f"{say(group.title)}, {control.label}: {old} → {new}"


def _inputs(
    kind: str, limits: Mapping[str, float], posted: Mapping[str, str] | None
) -> Iterator[LimitInput]:
    for name, criterion in criteria_of(kind).items():
        control = _control(kind, name, criterion, limits.get(name))
        if posted and control.name in posted:
            control.value = control.read([posted[control.name]])
        try:
            if control.value is not None:
                control.spec.adapter.validate_python(control.value)
        except ValidationError as error:
            control.messages += (fault.message for fault in faults_of(error))
        yield control


def _control(kind: str, name: str, criterion: Criterion, value: float | None) -> LimitInput:
    return LimitInput(
        (kind, name), Spec(criterion.name, criterion.field), value, say(criterion.label)
    )
