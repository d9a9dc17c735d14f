"""A network's rows as every export carries them, under the keys that the importer reads."""

from collections.abc import Iterator
from typing import Any

from hydraulics.core.checks import Status, worst_status
from hydraulics.units import network
from reports.units.sewers.report import AnySewersReport

Fields = dict[str, Any]

_LAID = ("diameter_mm", "slope", "invert_up_m", "invert_down_m", "material", "manning_n")


def section_fields(report: AnySewersReport, name: str) -> Fields:
    """What gives this same section when it is imported. A blank is None.

    A gravity section is given as it was laid, to be verified. A small-bore network has no such
    mode, and two inverts cannot tell a stepped pipe, so its sections are given as they were typed.
    """
    section, result = report.sections[name], report.results.sections[name]
    fields = section.model_dump(by_alias=True)
    if isinstance(section, network.Section):
        fields |= {key: getattr(result, key) for key in _LAID}
    return fields


def manhole_fields(report: AnySewersReport) -> Iterator[Fields]:
    """Of the manholes that a section touches."""
    for manhole in report.unit.manholes:
        if result := report.results.manholes.get(manhole.id):
            laid = {"kind": result.kind, "invert_m": result.invert_m, "depth_m": result.depth_m}
            yield manhole.model_dump() | laid


def status_of(report: AnySewersReport, name: str) -> Status:
    return worst_status(check.status for check in report.unmet_by_section.get(name, ()))


def material_of(report: AnySewersReport, name: str) -> str | None:
    material: str | None = getattr(report.results.sections[name], "material", report.unit.material)
    return material


def is_existing(report: AnySewersReport, name: str) -> bool:
    return getattr(report.sections[name], "existing", False)


def final_flow(report: AnySewersReport, name: str) -> float:
    """In L/s. A small-bore network has one flow, that of saturation."""
    result = report.results.sections[name]
    return float(
        result.flow_final_lps if isinstance(report.unit, network.Network) else result.flow_lps
    )
