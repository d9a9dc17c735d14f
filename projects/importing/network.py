"""Make a network of records, and hold it to the rules of a project file."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from hydraulics import Fault
from hydraulics.core.faults import faults_of
from hydraulics.core.flows import Stage
from hydraulics.core.text import Listing, _
from hydraulics.project.kinds import KINDS
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.layout_faults import Link, layout_faults
from projects.importing.attributes import settle_materials, settle_words, stages_needed
from projects.importing.choices import SECTION_MODELS
from projects.importing.columns import Sheet
from projects.importing.flows import mark_dry_heads, settle_flows
from projects.importing.joining import join_details, name_sections
from projects.importing.levels import INVERTS, settle_inverts, settle_slopes
from projects.importing.manholes import Site, gather_sites
from projects.importing.meanings import MEANINGS
from projects.importing.placing import connect, measure, place_in_metres
from projects.importing.reading import Reading, refuse, some
from projects.importing.records import Record

_DESIGNED = ("diameter_mm", *INVERTS, "depth_up_m", "depth_down_m", "slope", "written_slope")


def network_of(
    sheets: Sequence[Sheet], records: Sequence[Record], reading: Reading
) -> dict[str, Any]:
    """The unit's data. It can be used only if `reading` has no faults afterwards."""
    sections, details, manholes = (
        [record for record in records if record.sheet.role == role]
        for role in ("sections", "details", "manholes")
    )
    if not sections:
        refuse(
            _(
                "No sections were found. A table of sections needs its upstream and downstream "
                "manholes, or lines. Say which columns hold them, or add the file that does."
            ),
            "column",
        )
    name_sections(sections, reading)
    join_details(sections, details, reading)
    place_in_metres([*sections, *manholes], reading)
    measure(sections, manholes, reading)
    connect(sections, manholes, reading)
    _require_columns(sections, reading)
    sites = gather_sites(sections, manholes, reading)
    _settle(sections, sites, sheets, reading)
    kind, defaults = reading.choices.kind, _defaults(SECTION_MODELS[reading.choices.kind])
    data = {
        "id": "network",
        "kind": kind,
        **_mode(sections, reading),
        "manholes": [site.data(name) for name, site in sites.items()],
        "sections": [_section_data(section.values, defaults) for section in sections],
    }
    _validate(data, sections, list(sites.values()), reading)
    _tell_outlets(sections, reading)
    return data


def _settle(
    sections: Sequence[Record], sites: Mapping[str, Site], sheets: Sequence[Sheet], reading: Reading
) -> None:
    _leave_out_foreign(sections, reading)
    settle_words(sections, reading)
    settle_inverts(sections, sites, reading)
    if reading.choices.mode == "afresh":
        for section in sections:
            for key in () if section.values.get("existing") else _DESIGNED:
                section.values.pop(key, None)
        reading.note(_("Diameters, slopes and inverts are left out, except in existing sections."))
    settle_slopes(sections, sheets, reading)
    settle_materials(sections, reading)
    if reading.choices.mark_dry_heads:
        mark_dry_heads(sections, sites, reading)
    settle_flows(sections, reading)


def _require_columns(sections: Sequence[Record], reading: Reading) -> None:
    """One fault for a missing column, and not one for each of its rows."""
    for key in ("from", "to", "length_m"):
        if not any(key in section.values or key in section.unreadable for section in sections):
            message = _("No column was found for “{meaning}”.", meaning=MEANINGS[key].label)
            reading.fault(message, sections[0].sheet.table.name, "column")
            for section in sections:
                section.unreadable += (key,)


def _mode(sections: Sequence[Record], reading: Reading) -> dict[str, str]:
    has_mode = reading.choices.can_verify
    if has_mode and (mode := reading.choices.mode):
        return {"mode": "verify" if mode == "verify" else "design"}
    if has_mode and all(key in s.values for s in sections for key in ("diameter_mm", *INVERTS)):
        reading.note(_("Every section has its diameter and inverts, so the network is verified."))
        return {"mode": "verify"}
    if fixed := [s.name for s in sections if not s.values.keys().isdisjoint(_DESIGNED)]:
        message = _(
            "The network is designed around the diameters, slopes and inverts given in {sections}.",
            sections=some(fixed),
        )
        reading.note(message)
    return {"mode": "design"} if has_mode else {}


def _defaults(model: type[BaseSection]) -> dict[str, Any]:
    return {field.alias or name: field.default for name, field in model.model_fields.items()}


def _leave_out_foreign(sections: Sequence[Record], reading: Reading) -> None:
    """What only the sections of another kind of network have."""
    known = {key for model in SECTION_MODELS.values() for key in _defaults(model)}
    foreign = known - _defaults(SECTION_MODELS[reading.choices.kind]).keys()
    found = {key for s in sections for key in foreign if s.values.pop(key, None) is not None}
    if found:
        message = _(
            "Left out, since this kind of network has no use for them: {columns}.",
            columns=Listing(tuple(MEANINGS[key].label for key in sorted(found))),
        )
        reading.note(message)


def _section_data(values: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    return {k: values[k] for k, default in defaults.items() if values.get(k, default) != default}


def _validate(
    data: dict[str, Any], sections: Sequence[Record], sites: Sequence[Site], reading: Reading
) -> None:
    links = [
        Link(s.name, s.values.get("from", ""), s.values.get("to", ""), bool(s.values.get("head")))
        for s in sections
    ]
    names = [manhole["id"] for manhole in data["manholes"]]
    of_layout = list(layout_faults(names, links, [section.row for section in sections]))
    needed = stages_needed(sections, reading)
    try:
        network = KINDS[reading.choices.kind].model.model_validate(data)
    except ValidationError as error:
        others = faults_of(error)
    else:
        stages = tuple(Stage(name=str(year), year=year) for year in range(needed))
        told = {fault.path for fault in of_layout}
        others = [fault for fault in network.faults(stages) if fault.path not in told]
    for fault in of_layout:
        choice = "mark-dry-heads" if fault.path[-1] == "head" else ""
        reading.fault(fault.message, sections[int(fault.path[1])].place, choice)
    _tell_faults(others, sections, sites, reading)


def _tell_faults(
    faults: Iterable[Fault], sections: Sequence[Record], sites: Sequence[Site], reading: Reading
) -> None:
    for fault in faults:
        match fault.path:
            case ("sections", int(index), str(key)):
                if key not in sections[index].unreadable:
                    sections[index].refuse(key, fault.message, reading)
            case ("manholes", int(index), str(key)):
                if key != "ground_m" or sites[index].ground_m is not None:
                    sites[index].source.refuse(key, fault.message, reading)
            case _:
                reading.fault(fault.message)


def _tell_outlets(sections: Sequence[Record], reading: Reading) -> None:
    """More outlets than the engineer expects is how a misspelt manhole shows."""
    drained = {s.values.get("from") for s in sections if not s.values.get("head")}
    ends = dict.fromkeys(s.values["to"] for s in sections if "to" in s.values)
    if len(outlets := [name for name in ends if name not in drained]) > 1:
        message = _(
            "The network has {count} outlets: {names}.", count=len(outlets), names=some(outlets)
        )
        reading.note(message)
