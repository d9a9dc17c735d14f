"""A network's tables."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from hydraulics.core.flows import Stage
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Quantity, Text, _
from hydraulics.physics.materials import MATERIAL_NAMES, MATERIALS
from hydraulics.units.network import NetworkResults, Section, SectionResult
from hydraulics.units.sewers.results import SewersResults
from reports.document.tables import with_total

_MATERIAL = Column(_("Material"))
MANHOLE_KINDS = {
    "PV": _("PV, manhole"),
    "TIL": _("TIL, inspection and cleaning pipe"),
    "TL": _("TL, cleaning terminal"),
}


def by_diameter(results: SewersResults, stages: Sequence[Stage]) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            _("existing") if total.existing else stages[total.stage - 1].name,
            _material(total.material),
            Quantity(total.diameter_mm),
            total.sections,
            total.length_m,
            total.mean_depth_m,
            total.max_depth_m,
        )
        for total in results.by_diameter
    ]
    rows.append(
        (_("Total"), "", "", len(results.sections), results.length_m, "", results.max_depth_m)
    )
    columns = (
        Column(_("Stage")),
        _MATERIAL,
        Column(_("Diameter"), "mm", 0),
        Column(_("Sections"), decimals=0),
        Column(_("Total length"), "m", 2),
        Column(_("Mean depth"), "m", 2),
        Column(_("Greatest depth"), "m", 2),
    )
    table = with_total(Table(_("Summary by diameter"), columns, tuple(rows)))
    return _with_named_materials(table, results)


def manhole_counts(results: NetworkResults) -> Table:
    kinds = Counter(manhole.kind for manhole in results.manholes.values())
    rows = [(MANHOLE_KINDS[kind], count) for kind, count in sorted(kinds.items())]
    rows.append((_("Drop pipes"), sum(manhole.drop_pipes for manhole in results.manholes.values())))
    columns = (Column(_("Kind")), Column(_("Number"), decimals=0))
    return Table(_("Manholes and drop pipes"), columns, tuple(rows))


def outlets(results: NetworkResults) -> Table:
    columns = (
        Column(_("Outlet")),
        Column(_("Invert level"), "m", 3),
        Column(_("Initial flow"), "L/s", 2),
        Column(_("Final flow"), "L/s", 2),
    )
    rows = (
        (name, results.manholes[name].invert_m, outlet.flow_initial_lps, outlet.flow_final_lps)
        for name, outlet in results.outlets.items()
    )
    return Table(_("Flows at the outlets"), columns, tuple(rows))


def pipes(results: NetworkResults) -> Table:
    used = {
        (r.material or "", r.diameter_mm, r.bore_mm, r.manning_n) for r in results.sections.values()
    }
    rows = []
    for key, nominal, bore, n in sorted(used):
        material = MATERIALS.get(key)
        size = material.size(nominal) if material and material.sizes else None
        origin = material.sizes_source if material and size and size.bore_mm == bore else None
        usual = _("the nominal size") if bore == nominal else _("project data")
        rows.append((_material(key), Quantity(nominal), bore, Quantity(n), origin or usual))
    columns = (
        _MATERIAL,
        Column(_("Nominal size"), "mm", 0),
        Column(_("True bore"), "mm", 1),
        Column(_("Manning's n"), decimals=3),
        Column(_("Origin of the bore")),
    )
    return _with_named_materials(Table(_("Pipes used"), columns, tuple(rows)), results)


def _material(key: str | None) -> Text:
    return MATERIAL_NAMES[key] if key else _("not specified")


def _with_named_materials(table: Table, results: SewersResults) -> Table:
    """Without its column of materials, if the network names none."""
    if any(total.material for total in results.by_diameter):
        return table
    at = table.columns.index(_MATERIAL)
    rows = tuple(row[:at] + row[at + 1 :] for row in table.rows)
    return replace(table, columns=table.columns[:at] + table.columns[at + 1 :], rows=rows)


def remarks(section: Section, result: SectionResult) -> Iterator[Text]:
    if result.material:
        yield MATERIAL_NAMES[result.material]
    if section.existing:
        yield _("existing")
    if section.stage > 1:
        yield _("stage {number}", number=section.stage)
