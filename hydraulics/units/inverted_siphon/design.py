"""The design of an inverted siphon, from its inputs to its results and record."""

from collections.abc import Iterator, Sequence

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record, Workings
from hydraulics.core.text import Quantity, _, year
from hydraulics.core.unit import Outcome
from hydraulics.physics.friction import full_velocity
from hydraulics.units.inverted_siphon.ancillaries import lay_profile, set_overflow, size_vent
from hydraulics.units.inverted_siphon.bands import Band, all_open, bands_of
from hydraulics.units.inverted_siphon.barrel import Barrel, barrels_of
from hydraulics.units.inverted_siphon.chambers import (
    duties_of,
    greatest_velocity,
    inlet_level,
    outlet_level,
    set_chambers,
)
from hydraulics.units.inverted_siphon.cleaning import Moment, assess_cleaning
from hydraulics.units.inverted_siphon.curves import siphon_curves
from hydraulics.units.inverted_siphon.flotation import ballast_barrels
from hydraulics.units.inverted_siphon.head_rules import head_checks
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.losses import loss_table, show_losses, size_key
from hydraulics.units.inverted_siphon.proposal import propose
from hydraulics.units.inverted_siphon.results import (
    BandResult,
    Period,
    SiphonResults,
    VelocityRange,
)
from hydraulics.units.inverted_siphon.rules import siphon_checks
from hydraulics.units.inverted_siphon.sewers import Sewer, sewers_of
from hydraulics.units.inverted_siphon.sizing import size_by_stage, staged_barrels
from hydraulics.units.inverted_siphon.tables import siphon_tables
from hydraulics.units.inverted_siphon.timeline import operating_periods, years_of_band

LEAST_FLOW_LPS = 0.001


def design(siphon: InvertedSiphon, inflow: Inflow) -> Outcome[SiphonResults]:
    if max(inflow.flows.mean_lps) < LEAST_FLOW_LPS:
        raise InputError([Fault(("inflow",), _("The mean flow is zero in every stage."))])
    workings = Workings()
    inlet, outlet = sewers = sewers_of(siphon, inflow.design_lps)

    sizings = size_by_stage(inflow, siphon.criteria, workings)
    proposal = propose(siphon, inflow, staged_barrels(sizings), sewers, workings)
    barrels_mm, head_m = proposal.barrels_mm, proposal.head_m
    barrels = barrels_of(siphon, barrels_mm)
    pipes = [Barrel.of(siphon, size) for size in sorted(set(barrels_mm))]
    for pipe in pipes:
        show_losses(pipe, pipe.flow(head_m), workings)

    bands = bands_of(siphon, barrels, head_m)
    periods = operating_periods([band.capacity_lps for band in bands], inflow)
    cleaning = assess_cleaning(bands, inflow, siphon.criteria)
    _show_worst_velocity(cleaning.worst, bands[cleaning.worst.band], inflow, workings)
    duties = duties_of(bands, inflow)
    chambers = set_chambers(siphon, sewers, bands, duties, workings)
    standby_lps, standby_head_m = _without_best_barrel(barrels, head_m, inflow.design_lps)
    vent_required_mm, vent_mm = size_vent(siphon, barrels_mm, workings)

    results = SiphonResults(
        barrels_mm=barrels_mm,
        required_diameters_mm=tuple(sizing.by_mean_mm for sizing in sizings),
        required_peak_diameters_mm=tuple(sizing.by_peak_mm for sizing in sizings),
        local_k=siphon.total_local_k,
        max_head_loss_m=head_m,
        loss_tables={
            size_key(pipe.diameter_mm): loss_table(pipe, head_m, siphon.table_step_lps)
            for pipe in pipes
        },
        bands=tuple(_band_results(bands, periods, inflow, inlet, siphon.sewer.invert_m)),
        periods=periods,
        design_flow_lps=inflow.design_lps,
        design_head_loss_m=duties[-1].band.split(inflow.design_lps).head_m,
        capacity_lps=bands[-1].capacity_lps,
        standby_capacity_lps=standby_lps,
        standby_head_loss_m=standby_head_m,
        standby_inlet_level_m=standby_head_m
        and max(chambers.outlet_max_level_m + standby_head_m, chambers.inlet_max_level_m),
        max_velocity_mps=greatest_velocity(duties),
        worst_peak_velocity_mps=cleaning.worst.peak_mps,
        worst_peak_year=cleaning.worst.year,
        worst_mean_velocity_mps=min(moment.mean_mps for moment in cleaning.moments),
        missed_cleaning_periods=cleaning.missed,
        missed_cleaning_years=cleaning.missed_years,
        inlet_floor_m=siphon.sewer.invert_m,
        inlet_max_level_m=chambers.inlet_max_level_m,
        outlet_floor_m=chambers.outlet_floor_m,
        outlet_max_level_m=chambers.outlet_max_level_m,
        outlet_diameter_mm=outlet.diameter_mm,
        weirs=chambers.weirs,
        vent_required_diameter_mm=vent_required_mm,
        vent_diameter_mm=vent_mm,
        overflow_level_m=set_overflow(siphon, chambers.inlet_max_level_m, workings),
        flotation=ballast_barrels(siphon.flotation, barrels_mm, workings),
        profile=lay_profile(siphon, chambers.outlet_floor_m, outlet.bore_m),
        enlarged=not siphon.barrels_mm and proposal.duty_mm != staged_barrels(sizings),
        spare_barrels_mm=proposal.spares_mm,
    )
    record = Record(
        steps=workings.by_topic(),
        tables=siphon_tables(siphon, inflow, sizings, cleaning, results),
        curves=siphon_curves(bands, inflow, results),
        checks=(
            *siphon_checks(siphon, results, cleaning, chambers, sewers),
            *head_checks(siphon, proposal, cleaning),
        ),
    )
    spare = results.capacity_lps - inflow.design_lps
    return Outcome(
        results,
        record,
        inflow,
        inflow.flows,
        inlet_invert_m=results.inlet_floor_m,
        outlet_invert_m=results.outlet_floor_m,
        spare_lps=spare,
    )


def _without_best_barrel(
    barrels: Sequence[Barrel], head_m: float, design_lps: float
) -> tuple[float, float | None]:
    """The others' capacity, and the loss at which they would carry the design flow."""
    others = sorted(barrels, key=lambda barrel: barrel.flow(head_m))[:-1]
    if not others:
        return 0.0, None
    band = all_open(others, head_m)
    return band.capacity_lps, band.head_at(design_lps)


def _show_worst_velocity(worst: Moment, band: Band, inflow: Inflow, workings: Workings) -> None:
    split = band.split(inflow.peak_at(worst.year))
    slowest = split.velocities_mps.index(min(split.velocities_mps))
    barrel = band.barrels[slowest]
    caption = _(
        "Least velocity at the peak flow: year {year}, barrel {number} ({diameter})",
        year=year(worst.year),
        number=band.numbers[slowest],
        diameter=Quantity(barrel.diameter_mm, "mm"),
    )
    step = full_velocity.step(caption, split.flows_lps[slowest] / 1000, barrel.bore_m)
    workings.show("cleaning", step)


def _band_results(
    bands: Sequence[Band], periods: Sequence[Period], inflow: Inflow, inlet: Sewer, invert_m: float
) -> Iterator[BandResult]:
    least_lps = min(inflow.flows.mean_lps)
    from_lps = least_lps if least_lps < bands[0].capacity_lps else 0.0
    for index, band in enumerate(bands):
        to_lps = band.capacity_lps
        depth_m = inlet.depth_m(to_lps) if inlet.carries(to_lps) else None
        level_m = None if depth_m is None else inlet_level(invert_m, depth_m)
        from_year, to_year = years_of_band(index, periods, to_lps, inflow)
        yield BandResult(
            barrels=band.numbers,
            barrels_mm=tuple(barrel.diameter_mm for barrel in band.barrels),
            min_flow_lps=from_lps,
            max_flow_lps=to_lps,
            min_head_loss_m=band.head_at(from_lps),
            max_head_loss_m=band.max_head_m,
            velocities=_velocity_ranges(band, from_lps),
            from_year=from_year,
            to_year=to_year,
            inlet_depth_ratio=None if depth_m is None else depth_m / inlet.bore_m,
            inlet_level_m=level_m,
            outlet_level_m=None if level_m is None else outlet_level(level_m, band.max_head_m),
        )
        from_lps = to_lps


def _velocity_ranges(band: Band, from_lps: float) -> tuple[VelocityRange, ...]:
    """One range for each group of barrels that behave alike."""
    lows = band.split(from_lps).velocities_mps
    groups: dict[tuple[Barrel, float], list[int]] = {}
    for number, barrel, low in zip(band.numbers, band.barrels, lows, strict=True):
        groups.setdefault((barrel, low), []).append(number)
    return tuple(
        VelocityRange(
            tuple(numbers), barrel.diameter_mm, low, barrel.velocity(barrel.flow(band.max_head_m))
        )
        for (barrel, low), numbers in groups.items()
    )
