"""What the engineer gives for a gravity network."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import About, Diameter, Flag, Model
from hydraulics.core.flows import Stage
from hydraulics.core.text import Text, _
from hydraulics.physics.materials import MATERIAL_NAMES, MaterialKey
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.found import Found
from hydraulics.units.network.layout import Section
from hydraulics.units.network.prices import Prices
from hydraulics.units.sewers.inputs import Sewers
from hydraulics.units.sewers.layout import MAX_SECTIONS, Obstacle


class Bore(Model):
    identified_by = ("nominal_mm",)

    nominal_mm: Annotated[Diameter, About(_("Nominal size"))]
    bore_mm: Annotated[Diameter, About(_("True bore"))]


class Network(Sewers):
    on_sections: ClassVar[str] = "obstacles"

    mode: Annotated[
        Literal["design", "verify", "least_cost"],
        About(
            _("Mode"),
            _("Design chooses what you leave blank. Verify needs every diameter and invert."),
            choices={"design": _("Design"), "verify": _("Verify"), "least_cost": _("Least cost")},
        ),
    ] = "design"
    propose_blanks: Annotated[
        Flag,
        About(
            _("Propose what is blank"),
            _(
                "A diameter or invert that a verified section lacks is then proposed, and fails a "
                "check. Otherwise it is refused."
            ),
        ),
    ] = False
    material: Annotated[
        MaterialKey | None,
        About(
            _("Material"),
            _("It gives n and the true bores. Blank: each diameter is a bore."),
            choices=MATERIAL_NAMES,
        ),
    ] = None
    bores: Annotated[
        tuple[Bore, ...],
        Field(max_length=50),
        About(
            _("Your own bores"), _("They stand before the catalogue's, for the network's material.")
        ),
    ] = ()
    criteria: Annotated[Criteria, About(_("Criteria"))] = Criteria()
    obstacles: Annotated[
        tuple[Obstacle, ...],
        Field(max_length=MAX_SECTIONS),
        About(
            _("Crossings and low connections"), _("Each holds the top of its pipe below a level.")
        ),
    ] = ()
    prices: Annotated[Prices | None, About(_("Prices"))] = None
    found: Annotated[Found | None, About(_("Result of the search"))] = None
    sections: Annotated[tuple[Section, ...], Field(max_length=MAX_SECTIONS), About(_("Sections"))]

    def faults_of_kind(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        stage_of_outlet = {s.start: s.stage for s in self.sections if not s.head}
        for row, section in enumerate(self.sections):
            problems = (
                *self._missing_levels(section),
                *_stage_problems(section, len(stages), stage_of_outlet.get(section.end, 1)),
            )
            for field, message in problems:
                yield Fault(("sections", row, field), message, row_id=section.id)
        if self.enters_at is not None and stage_of_outlet.get(self.enters_at) != 1:
            message = _(
                "No section of the first stage takes flow from a manhole “{id}”.", id=self.enters_at
            )
            yield Fault(("enters_at",), message)

    def _missing_levels(self, section: Section) -> Iterator[tuple[str, Text]]:
        for field in () if self.propose_blanks else self.blanks_in(section):
            yield field, _("A value is required, since this section is verified as it is.")

    def blanks_in(self, section: Section) -> list[str]:
        """The fields that it lacks, if it is verified as it is."""
        if not (self.mode == "verify" or section.existing) or section.is_settled:
            return []
        return blank_fields(vars(section))


def lacks_values(data: Mapping[str, Any]) -> bool:
    """Whether a network that has not been validated has a verified section with a blank."""
    is_verified = data.get("mode") == "verify"
    return any(
        (is_verified or row.get("existing")) and blank_fields(row) for row in data["sections"]
    )


def blank_fields(section: Mapping[str, Any]) -> list[str]:
    """Those that it needs to be verified: its diameter, and two of its inverts and its slope."""
    up, down, slope = map(section.get, ("invert_up_m", "invert_down_m", "slope"))
    blank = {
        "diameter_mm": section.get("diameter_mm") is None,
        "invert_up_m": up is None and None in (down, slope),
        "invert_down_m": down is None and slope is None,
    }
    return [field for field, is_blank in blank.items() if is_blank]


def _stage_problems(section: Section, stages: int, next_stage: int) -> Iterator[tuple[str, Text]]:
    if section.stage > stages:
        yield "stage", _("The project has only {count} stage(s).", count=stages)
    elif section.existing and section.stage > 1:
        yield "stage", _("An existing section belongs to stage 1.")
    elif section.stage < next_stage <= stages:
        yield (
            "stage",
            _(
                "It would have no outlet: the next section is built in stage {stage}.",
                stage=next_stage,
            ),
        )
