"""The tables of a true siphon."""

from collections.abc import Iterator

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.sources import SIPHON_LECTURE
from hydraulics.core.text import Quantity, _, flow_decimals
from hydraulics.physics.friction_laws import LAW_NAMES
from hydraulics.physics.iron import DUCTILE_IRON
from hydraulics.units.siphon import Siphon, TrueSiphonResults
from reports.document.inputs import input_rows, inputs_table
from reports.units.siphonage import stations_table


def tables_of(siphon: Siphon, results: TrueSiphonResults) -> Iterator[tuple[str, Table]]:
    decimals = flow_decimals(results.flow_lps) + (1 if results.flow_lps >= 0.1 else 3)
    flow = Column(_("Flow"), "L/s", decimals)
    if results.iterations:
        yield "iterations", _iterations(results, flow)
    if siphon.crest:
        yield "stations", stations_table(_("Heads along the pipe"), results.stations)
    if siphon.material == "ductile_iron":
        yield "sizes", _catalogue(results, flow)
    elif len(results.sizes) > 1:
        rows = tuple((size.bore_mm, size.flow_lps) for size in results.sizes)
        yield "sizes", Table(_("Flow by diameter"), (Column(_("True bore"), "mm", 1), flow), rows)
    columns = (Column(_("Friction factor by")), Column(_("Friction factor"), decimals=6), flow)
    laws = tuple((LAW_NAMES[law.law], law.friction_factor, law.flow_lps) for law in results.laws)
    yield "laws", Table(_("The flow by each friction law"), columns, laws)
    if siphon.local_k is None and not siphon.by_length:
        yield "fittings", _fittings(siphon)
    yield "inputs", _inputs(siphon)


def _inputs(siphon: Siphon) -> Table:
    rows = input_rows(siphon, "material", "diameter_mm", "diameters_mm", "head_m", "flow_lps")
    rows += input_rows(siphon, "length_m", "roughness_mm", "local_k")
    if siphon.equivalent_length_m is not None:
        length = Quantity(siphon.equivalent_length_m, "m")
        rows.append((_("Equivalent length of the fittings"), length, _("project data")))
    if siphon.crest:
        rows += input_rows(siphon.crest, within=_("Crest of the siphon"))
    return inputs_table(_("Data of the true siphon"), rows)


def _fittings(siphon: Siphon) -> Table:
    columns = (
        Column(_("Fitting")),
        Column(_("Quantity"), decimals=0),
        Column(_("K of each"), decimals=2),
        Column(_("Source")),
    )
    rows = tuple((f.name, count, f.k, f.source) for f, count in siphon.fittings.present())
    note = _("In all, ΣK = {k}.", k=Quantity(siphon.total_local_k, decimals=2))
    return Table(_("Fittings and their loss coefficients"), columns, rows, note)


def _iterations(results: TrueSiphonResults, flow: Column) -> Table:
    columns = (
        Column(_("Iteration"), decimals=0),
        Column(_("f assumed"), decimals=6),
        flow,
        Column(_("Velocity"), "m/s", 3),
        Column(_("Reynolds number"), decimals=0),
        Column(_("f found"), decimals=6),
    )
    rows = tuple(
        (number, i.assumed_factor, i.flow_lps, i.velocity_mps, i.reynolds, i.friction_factor)
        for number, i in enumerate(results.iterations, start=1)
    )
    return Table(_("Iterations of the friction factor"), columns, rows)


def _catalogue(results: TrueSiphonResults, flow: Column) -> Table:
    columns = (
        Column(_("DN"), decimals=0),
        Column(_("Outside diameter"), "mm", 0),
        Column(_("Wall thickness"), "mm", 1),
        Column(_("True bore"), "mm", 1),
        flow,
        Column(_("Flow by the DN"), "L/s", flow.decimals),
        Column(_("Error of the DN"), "%", 1),
    )
    rows: Iterator[tuple[Cell, ...]] = (
        (
            size.diameter_mm,
            *DUCTILE_IRON[size.diameter_mm],
            size.bore_mm,
            size.flow_lps,
            size.nominal_flow_lps,
            100 * size.nominal_error,
        )
        for size in results.sizes
        if size.nominal_error is not None
    )
    title = _("Ductile-iron pipes under the same difference in level")
    return Table(title, columns, tuple(rows), sources=(SIPHON_LECTURE,))
