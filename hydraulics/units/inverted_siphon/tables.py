"""The siphon's tables. They hold the paper's Tables 1 to 8, and those that go beyond it."""

from collections.abc import Sequence

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Quantity, Text, _, flow_decimals
from hydraulics.units.inverted_siphon.band_tables import FULL_SEWER, BandTables
from hydraulics.units.inverted_siphon.cleaning import Cleaning
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.labels import barrel_label, sizes_label
from hydraulics.units.inverted_siphon.results import LossRow, SiphonResults
from hydraulics.units.inverted_siphon.sizing import StageSizing


def siphon_tables(
    siphon: InvertedSiphon,
    inflow: Inflow,
    sizings: Sequence[StageSizing],
    cleaning: Cleaning,
    results: SiphonResults,
) -> dict[str, Table]:
    band_tables = BandTables(siphon, results)
    tables = {
        "flows": _flows(inflow),
        "sizing": _sizing(inflow, sizings, _spares_note(siphon, results.spare_barrels_mm)),
        "fittings": _fittings(siphon),
        **{f"losses:{size}": _losses(size, rows) for size, rows in results.loss_tables.items()},
        "bands": band_tables.bands(),
        "periods": band_tables.periods(inflow.years[-1]),
        "cleaning": band_tables.cleaning(cleaning),
        "inlet_levels": band_tables.inlet_levels(),
        "outlet_levels": band_tables.outlet_levels(),
        "flotation": _flotation(results),
    }
    return tables | ({"weirs": _weirs(results)} if results.weirs else {})


def _flows(inflow: Inflow) -> Table:
    flows = inflow.flows
    decimals = flow_decimals(min(flows.mean_lps))
    by_stage = zip(inflow.stages, flows.mean_lps, flows.peak_lps, flows.max_lps, strict=True)
    return Table(
        _("Inflow by stage"),
        (
            Column(_("Stage")),
            Column(_("Year"), decimals=0),
            Column(_("Mean flow"), "L/s", decimals),
            Column(_("Peak flow"), "L/s", decimals),
            Column(_("Maximum flow"), "L/s", decimals),
        ),
        tuple((stage.name, Quantity(stage.year), *values) for stage, *values in by_stage),
    )


def _spares_note(siphon: InvertedSiphon, spares_mm: Sequence[float]) -> Text | None:
    if not spares_mm:
        return None
    return _(
        "The siphon needs at least {least} barrels, so {sizes} mm is added in reserve. The "
        "reserve is not counted where the greatest head loss is proposed.",
        least=siphon.criteria.min_barrels,
        sizes=sizes_label(spares_mm),
    )


def _sizing(inflow: Inflow, sizings: Sequence[StageSizing], note: Text | None) -> Table:
    decimals = flow_decimals(min(inflow.flows.mean_lps))
    return Table(
        _("Diameter that each stage calls for, by both criteria"),
        (
            Column(_("Stage")),
            Column(_("Added mean flow"), "L/s", decimals),
            Column(_("Diameter by the mean"), "mm", 0),
            Column(_("Added peak flow"), "L/s", decimals),
            Column(_("Diameter by the peak"), "mm", 0),
            Column(_("Nearest commercial size"), "mm", 0),
        ),
        tuple(
            (
                stage.name,
                sizing.added_mean_lps,
                sizing.by_mean_mm or None,
                sizing.added_peak_lps,
                sizing.by_peak_mm or None,
                Quantity(sizing.commercial_mm) if sizing.commercial_mm else None,
            )
            for stage, sizing in zip(inflow.stages, sizings, strict=True)
            if not sizing.is_gathered
        ),
        note,
    )


def _fittings(siphon: InvertedSiphon) -> Table:
    present = list(siphon.fittings.present()) if siphon.local_k is None else []
    rows: list[tuple[Cell, ...]] = [(f.name, count, f.k, count * f.k) for f, count in present]
    if siphon.local_k is not None:
        rows.append((_("Given as a sum"), "", "", siphon.local_k))
    return Table(
        _("Local loss coefficients of each barrel"),
        (
            Column(_("Fitting")),
            Column(_("Number"), decimals=0),
            Column(_("K each"), decimals=2),
            Column(_("K in all"), decimals=2),
        ),
        (*rows, (_("Total"), "", "", siphon.total_local_k)),
        sources=tuple(dict.fromkeys(fitting.source for fitting, _count in present)),
    )


def _losses(size: str, rows: Sequence[LossRow]) -> Table:
    step_lps = rows[0].flow_lps
    decimals = next((places for places in range(3) if round(step_lps, places) == step_lps), 3)
    return Table(
        _("Head loss in a barrel of {diameter}", diameter=Quantity(float(size), "mm")),
        (
            Column(_("Flow"), "L/s", decimals),
            Column(_("Velocity"), "m/s", 2),
            Column(_("Local loss"), "m", 3),
            Column(_("Friction loss"), "m", 3),
            Column(_("Total loss"), "m", 3),
        ),
        tuple((r.flow_lps, r.velocity_mps, r.local_m, r.friction_m, r.total_m) for r in rows),
    )


def _weirs(results: SiphonResults) -> Table:
    decimals = flow_decimals(results.weirs[0].starts_at_lps)
    return Table(
        _("Side weirs"),
        (
            Column(_("To barrel")),
            Column(_("Spills from"), "L/s", decimals),
            Column(_("Crest level"), "m", 3),
            Column(_("Length"), "m", 2),
            Column(_("Greatest spill"), "L/s", decimals),
            Column(_("Added loss"), "m", 3),
        ),
        tuple(
            (barrel_label([w.barrel]), w.starts_at_lps, w.crest_m, w.length_m, w.flow_lps, w.loss_m)
            for w in results.weirs
        ),
        FULL_SEWER if results.weirs[-1].crest_m is None else None,
    )


def _flotation(results: SiphonResults) -> Table:
    return Table(
        _("Flotation and ballast of the empty barrels, per metre"),
        (
            Column(_("Barrels")),
            Column(_("Diameter"), "mm", 0),
            Column(_("Wall"), "mm", 1),
            Column(_("Pipe"), "kg/m", 1),
            Column(_("Water displaced"), "kg/m", 1),
            Column(_("FS bare"), decimals=2),
            Column(_("Encasement"), "mm", 0),
            Column(_("Concrete"), "m³/m", 3),
            Column(_("FS final"), decimals=2),
        ),
        tuple(
            (
                Listing(tuple(barrel_label([number]) for number in ballast.barrels), ", "),
                Quantity(ballast.diameter_mm),
                ballast.wall_mm,
                ballast.pipe_kg_per_m,
                ballast.displaced_kg_per_m,
                ballast.bare_safety_factor,
                Quantity(ballast.encasement_mm),
                ballast.concrete_m3_per_m,
                ballast.safety_factor,
            )
            for ballast in results.flotation
        ),
    )
