"""A whole project, as the project file gives it."""

from collections import Counter
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, SerializeAsAny, model_validator

from hydraulics.core.faults import Fault, InputError, RefusedValueError
from hydraulics.core.fields import About, Model, Name
from hydraulics.core.flows import Stage
from hydraulics.core.text import Listing, Quantity, Term, _
from hydraulics.core.unit import Unit
from hydraulics.project.authorship import (
    Details,
    Drawing,
    Justification,
    OwnSection,
    Picture,
    RevisionEntry,
)
from hydraulics.project.budget_inputs import Budget
from hydraulics.project.kinds import KINDS, unit_title
from hydraulics.site.coordinates import ZONE_NAMES

FORMAT = 1
MAX_REVISIONS = 100
MAX_STAGES = 100
Language = Literal["pt-br", "en"]
DEFAULT_LANGUAGE: Language = "pt-br"


def _as_its_kind(value: object) -> object:
    if not isinstance(value, dict):
        return value
    kind = value.get("kind")
    if isinstance(kind, str) and kind in KINDS:
        return KINDS[kind].model.validate_in_use(value)
    raise RefusedValueError(
        _(
            "“{key}” is “{kind}”, and must be one of: {kinds}.",
            key=Term("kind", _("Kind")),
            kind=str(kind or "")[:40],
            kinds=Listing(tuple(Term(key, each.title) for key, each in KINDS.items()), ", "),
        )
    )


def _known_format(value: object) -> object:
    if value is True or value != FORMAT:
        raise RefusedValueError(
            _("This version of Soleira reads format {format} only.", format=FORMAT)
        )
    return value


def _known_system(code: str) -> str:
    if code not in ZONE_NAMES:
        raise RefusedValueError(_("Must be one of: {choices}.", choices=", ".join(ZONE_NAMES)))
    return code


class System(Model):
    """Building one raises `InputError` when its stages or units contradict each other."""

    format: Annotated[int, BeforeValidator(_known_format)]
    """The version of the file's format: 1."""
    title: Annotated[Name, About(_("Title"))]
    language: Annotated[
        Language,
        About(
            _("Language of the memorial"),
            choices={"pt-br": _("Brazilian Portuguese"), "en": _("English")},
        ),
    ] = DEFAULT_LANGUAGE
    coordinate_system: Annotated[
        Annotated[str, AfterValidator(_known_system)] | None,
        About(
            _("Coordinate system"),
            _("Of the manholes' X and Y. It puts a network in its place on a map."),
            choices=ZONE_NAMES,
        ),
    ] = None
    details: Annotated[Details, About(_("Project data"))] = Details()
    logo: Picture | None = None
    """The consultancy's logo: a PNG or JPEG, as a `data:` address."""
    revisions: Annotated[
        tuple[RevisionEntry, ...],
        Field(max_length=MAX_REVISIONS),
        About(
            _("Revision table"),
            _(
                "With no rows, the memorial is revision 0. Each submission to a utility adds a "
                "line, and gives the memorial its number."
            ),
        ),
    ] = ()
    drawings: Annotated[
        tuple[Drawing, ...],
        Field(max_length=150),
        About(
            _("Drawings and documents"),
            _("With no rows, the memorial lists the drawings that the units call for."),
        ),
    ] = ()
    stages: Annotated[
        tuple[Stage, ...],
        Field(min_length=1, max_length=MAX_STAGES),
        About(
            _("Stages"),
            _("Calendar years, or years counted from 0. Every unit has flows for each stage."),
        ),
    ]
    units: Annotated[
        tuple[Annotated[SerializeAsAny[Unit], BeforeValidator(_as_its_kind)], ...],
        Field(max_length=200),
    ]
    """The units, in the order of their chapters."""
    budget: Annotated[Budget, About(_("Budget"))] = Budget()
    memorial: dict[Name, OwnSection] = {}
    """The engineer's own text and figures, by the key of the section that they go in."""
    justifications: Annotated[tuple[Justification, ...], About(_("Justifications"))] = ()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        faults = [*self._stage_faults(), *self._link_faults()]
        faults += self.budget.faults(len(self.stages), {unit.id for unit in self.units})
        for unit in self.units:
            faults += (fault.in_unit(unit.id) for fault in unit.faults(self.stages))
        if faults:
            raise InputError(faults)
        return self

    def upstream_first(self) -> list[Unit]:
        by_id = {unit.id: unit for unit in self.units}
        graph = {unit.id: unit.upstream for unit in self.units}
        return [by_id[id_] for id_ in TopologicalSorter(graph).static_order() if id_ in by_id]

    def _stage_faults(self) -> Iterator[Fault]:
        for index, (earlier, later) in enumerate(pairwise(self.stages), start=1):
            if later.year <= earlier.year:
                message = _(
                    "Years must rise: this stage must come after {year}.",
                    year=Quantity(earlier.year),
                )
                yield Fault(("stages", index, "year"), message)

    def _link_faults(self) -> Iterator[Fault]:
        ids = Counter(unit.id for unit in self.units)
        names = {unit.id: Term(unit.id, unit_title(unit)) for unit in self.units}
        for unit_id, count in ids.items():
            if count > 1:
                yield Fault(("id",), _("Another unit has the same identifier."), unit_id)
        for unit in self.units:
            for source, count in Counter(unit.upstream).items():
                if source not in ids:
                    yield Fault(("from",), _("There is no unit “{id}”.", id=source), unit.id)
                elif count > 1:
                    message = _(
                        "“{id}” is listed twice, which would double its flow.", id=names[source]
                    )
                    yield Fault(("from",), message, unit.id)
        try:
            self.upstream_first()
        except CycleError as error:
            cycle = error.args[1]
            units = Listing(tuple(names[unit_id] for unit_id in cycle), " → ")
            message = _("The flow goes in a circle: {units}.", units=units)
            for unit_id in dict.fromkeys(cycle):
                yield Fault(("from",), message, unit_id)
