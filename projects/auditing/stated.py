"""Make stated sections of records. Unlike an import, this keeps a sheet's contradictions."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError

from hydraulics.audit import Printed, StatedSection
from hydraulics.audit.sheet import ENDS, STAGES
from hydraulics.core import fields
from hydraulics.core.faults import faults_of
from hydraulics.core.text import _
from hydraulics.units.network.layout import Section
from projects.auditing.precision import Steps, steps_of
from projects.importing.attributes import material_named, settle_words
from projects.importing.choices import SLOPE_UNITS
from projects.importing.columns import Sheet
from projects.importing.joining import join_details, name_sections
from projects.importing.levels import INVERTS, drop_placeholders, slope_unit
from projects.importing.meanings import FLOW, LEVEL, MEANINGS
from projects.importing.placing import connect, measure, place_in_metres
from projects.importing.reading import Reading, every, refuse
from projects.importing.records import Record

# A length that is measured here may differ by this share from the one that the designer measured.
MEASURED_SHARE = 0.01
# No sheet rounds its levels more coarsely than this, or a flow below the next to whole litres.
LEVEL_STEP_M, SMALL_FLOW_LPS = 0.01, 10
# A column with this many values of n had them worked out and rounded. Otherwise they are exact.
VARYING_N = 4
# Above this, a typical y/D is in per cent.
PER_CENT_FROM = 2

_EXACT = ("diameter_mm", "sides", *(stage.households for stage in STAGES))
_NUMBERS = {
    key: meaning.measure
    for key, meaning in MEANINGS.items()
    if meaning.measure and meaning.of == "section" and not key.startswith(("x_", "y_", "stage"))
}
_ANY_FIGURE = Annotated[float, Field(ge=-1e6, le=1e6)]
_BOUNDS: dict[str, Any] = {
    key: {LEVEL: fields.Level, FLOW: fields.FlowRate}.get(measure, _ANY_FIGURE)
    for key, measure in _NUMBERS.items()
} | {
    "length_m": Annotated[float, Field(ge=0.001), *Section.model_fields["length_m"].metadata],
    "diameter_mm": fields.Diameter,
    "manning_n": fields.ManningN,
}
_VALIDATORS = {key: TypeAdapter(bounds).validate_python for key, bounds in _BOUNDS.items()}


def stated_sections(
    sheets: Sequence[Sheet], records: Sequence[Record], reading: Reading
) -> list[StatedSection]:
    """They can be used only if `reading` has no faults afterwards."""
    steps = steps_of(records)
    sections, details, manholes = _by_role(records)
    name_sections(sections, reading)
    _require_names(sections, reading)
    join_details(sections, details, reading)
    by_name = {section.name: section for section in sections}
    for detail in details:
        if section := by_name.get(detail.name):
            steps[section] = steps[detail] | steps[section]
    place_in_metres([*sections, *manholes], reading)
    measure(sections, manholes, reading)
    connect(sections, manholes, reading)
    settle_words(sections, reading)
    drop_placeholders(sections, reading)
    _take_grounds(sections, manholes, steps)
    _settle_units(sections, sheets, steps, reading)
    _settle_flows(sections, steps)
    _tell_materials(sections, reading)
    varying_n = len({section.values.get("manning_n") for section in sections}) >= VARYING_N
    exact = _EXACT if varying_n else (*_EXACT, "manning_n")
    return [_stated(section, steps[section], exact, reading) for section in sections]


def _by_role(records: Sequence[Record]) -> tuple[list[Record], list[Record], list[Record]]:
    sections, details, manholes = (
        [record for record in records if record.sheet.role == role]
        for role in ("sections", "details", "manholes")
    )
    if sections:
        return sections, details, manholes
    if not details:
        message = _(
            "No sections were found. Say which columns hold their names or their manholes, or add "
            "the file that does."
        )
        refuse(message, "column")
    # A section can be worked again without its manholes.
    first = details[0].sheet
    sections = [detail for detail in details if detail.sheet is first]
    return sections, details[len(sections) :], manholes


def _require_names(sections: Sequence[Record], reading: Reading) -> None:
    """A finding must say which section it is about."""
    first: dict[str, Record] = {}
    for section in sections:
        if not section.name:
            if "id" not in section.unreadable:
                section.refuse("id", _("A value is required."), reading)
        elif (earlier := first.setdefault(section.name, section)) is not section:
            message = _("The section in row {row} has the same name.", row=str(earlier.row))
            reading.fault(message, section.place)


def _take_grounds(sections: Sequence[Record], manholes: Sequence[Record], steps: Steps) -> None:
    """A manhole's invert is not taken, since a section may arrive above it."""
    levelled = {manhole.name: manhole for manhole in manholes if "ground_m" in manhole.values}
    for section in sections:
        for end, key in (("from", "ground_up_m"), ("to", "ground_down_m")):
            if key not in section.values and (
                manhole := levelled.get(section.values.get(end, "?"))
            ):
                section.values[key] = manhole.values["ground_m"]
                steps[section][key] = steps[manhole].get("ground_m", LEVEL_STEP_M)


def _settle_units(
    sections: Sequence[Record], sheets: Sequence[Sheet], steps: Steps, reading: Reading
) -> None:
    def scale(records: Sequence[Record], source: str, key: str, factor: float) -> None:
        for record in records:
            record.values[key] = float(f"{record.values[source] * factor:.12g}")
            steps[record][key] = steps[record].get(source, 0) * factor

    bare = [section for section in sections if "written_slope" in section.values]
    if bare and (unit := slope_unit([*map(_with_inverts, bare)], sheets, reading)):
        scale(bare, "written_slope", "slope", SLOPE_UNITS[unit])
    for stage in STAGES:
        stating = [section for section in sections if stage.ratio in section.values]
        if stating and median(s.values[stage.ratio] for s in stating) > PER_CENT_FROM:
            scale(stating, stage.ratio, stage.ratio, 0.01)


def _with_inverts(section: Record) -> Record:
    """A copy whose depths have given its inverts, so that they can show the unit of its slope."""
    values = dict(section.values)
    for end in ENDS:
        ground, depth = values.get(f"ground_{end}_m"), values.get(f"depth_{end}_m")
        if ground is not None and depth is not None:
            values.setdefault(f"invert_{end}_m", ground - depth)
    return Record(section.sheet, section.row, section.shape, values)


def _settle_flows(sections: Sequence[Record], steps: Steps) -> None:
    """A sheet with only the flows for calculation states those as its flows."""
    for stage in STAGES:
        if not any(stage.flow in section.values for section in sections):
            for section in sections:
                if stage.floored in section.values:
                    section.values[stage.flow] = section.values.pop(stage.floored)
                    steps[section][stage.flow] = steps[section].get(stage.floored, 0)


def _tell_materials(sections: Sequence[Record], reading: Reading) -> None:
    names = dict.fromkeys(s.values["material"] for s in sections if "material" in s.values)
    if unknown := [name for name in names if not material_named(name)]:
        message = _(
            "Left out, as materials that the catalogue lacks: {names}.", names=every(unknown)
        )
        reading.note(message)


def _stated(
    section: Record, steps: Mapping[str, float], exact: Sequence[str], reading: Reading
) -> StatedSection:
    values, numbers = section.values, {}
    for key in [key for key in values if key in _NUMBERS]:
        try:
            value = _VALIDATORS[key](float(values[key]))
        except ValidationError as error:
            section.refuse(key, faults_of(error)[0].message, reading)
        else:
            numbers[key] = Printed(value, 0 if key in exact else _step(key, value, steps))
    return StatedSection(
        section.name,
        numbers,
        start=values.get("from", ""),
        end=values.get("to", ""),
        head=values.get("head", False),
        stage=values.get("stage") or 1,
        location=values.get("location", "street"),
        material=material_named(values.get("material", "")) or "",
    )


def _step(key: str, value: float, steps: Mapping[str, float]) -> float:
    """Numbers that all happen to be round must not be taken for coarsely rounded ones."""
    step, kind = steps.get(key, 0), _NUMBERS[key]
    if key == "length_m" and key not in steps:
        return 2 * MEASURED_SHARE * value
    if key.startswith("point_") and not value:
        return 0
    if kind is FLOW and value < SMALL_FLOW_LPS and step >= 1:
        return step / 10
    round_inverts = all(steps.get(invert, 0) > LEVEL_STEP_M for invert in INVERTS)
    if kind is LEVEL or (round_inverts and key in ("depth_up_m", "depth_down_m")):
        return min(steps.get(key, LEVEL_STEP_M), LEVEL_STEP_M)
    return step
