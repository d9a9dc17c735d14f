"""From a dam outlet's inputs to its outcome."""

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record, Workings
from hydraulics.core.text import _
from hydraulics.core.unit import Outcome
from hydraulics.units.dam_outlet.catalogue import FITTINGS
from hydraulics.units.dam_outlet.inputs import DamOutlet
from hydraulics.units.dam_outlet.operation import Reservoir
from hydraulics.units.dam_outlet.pipe import Pipe, equivalent_length, head_balance, total_length
from hydraulics.units.dam_outlet.results import DamOutletResults, Operation, SizeOption
from hydraulics.units.dam_outlet.rules import outlet_checks
from hydraulics.units.siphonage.ambient import ambient_of
from hydraulics.units.siphonage.sizing import around, least_that_carries, rating_curve


def design(outlet: DamOutlet, inflow: Inflow) -> Outcome[DamOutletResults]:
    workings, criteria = Workings(), outlet.criteria
    ambient = ambient_of(outlet, workings)
    pipe = Pipe.of(outlet.coefficient, outlet.length_m, outlet.fittings)
    required_mm = _required_mm(outlet, pipe, workings)

    def capacity_lps(size_mm: float) -> float:
        return 1000 * pipe.flow(size_mm / 1000, outlet.head_m)

    allowed = [size for size in criteria.diameters_mm if size >= criteria.min_diameter_mm]
    proposed_mm = least_that_carries(allowed, capacity_lps, outlet.least_flow_lps)
    diameter_mm = outlet.diameter_mm or proposed_mm or max(criteria.diameters_mm)
    bore = diameter_mm / 1000
    total_m = _show_lengths(outlet, pipe, bore, workings)

    def at(level: str, head_m: float) -> Operation:
        return Reservoir(outlet, pipe, bore, ambient, level, head_m).operation(workings)

    lowest = at("min_level", outlet.head_m)
    highest = at("max_level", outlet.max_head_m) if outlet.max_head_m else None
    margins = [o.vapour_margin_m for o in (lowest, highest) if o and o.vapour_margin_m is not None]
    results = DamOutletResults(
        flow_lps=outlet.least_flow_lps,
        hazen_williams_c=pipe.c,
        required_diameter_mm=required_mm,
        diameter_mm=diameter_mm,
        equivalent_length_m=total_m - outlet.length_m,
        total_length_m=total_m,
        fitting_lengths_m={
            key: count * equivalent_length(FITTINGS[key].fixed_m, FITTINGS[key].diameters, bore)
            for key, count in outlet.fittings.present()
        },
        capacity_lps=lowest.capacity_lps,
        max_capacity_lps=highest.capacity_lps if highest else None,
        crest_pressure_m=lowest.crest_pressure_m,
        vapour_margin_m=min(margins, default=None),
        column_breaks=min(margins) < 0 if margins else None,
        min_level=lowest,
        max_level=highest,
        sizes=tuple(
            SizeOption(size, pipe.total_length(size / 1000), capacity_lps(size))
            for size in around(diameter_mm, criteria.diameters_mm)
        ),
        ambient=ambient,
    )
    greatest_flow = (highest or lowest).capacity_lps / 1000
    record = Record(
        steps=workings.by_topic(),
        curves={"rating": (rating_curve(lambda flow: pipe.head(bore, flow), greatest_flow),)},
        checks=tuple(outlet_checks(outlet, pipe, results, proposed_mm)),
    )
    return Outcome(results, record, inflow, inflow.flows)


def _required_mm(outlet: DamOutlet, pipe: Pipe, workings: Workings) -> float:
    flow, head = outlet.least_flow_lps / 1000, outlet.head_m
    given = (head, flow, pipe.c, pipe.length, pipe.fixed, pipe.diameters)
    step = head_balance.step(_("Diameter needed"), pipe.bore(flow, head), *given)
    return 1000 * workings.show("sizing", step)


def _show_lengths(outlet: DamOutlet, pipe: Pipe, bore: float, workings: Workings) -> float:
    """Print the lengths that depend on the adopted bore, and give that of the whole pipe."""
    if outlet.crest and outlet.crest.local_k is None:
        caption, rising = _("Equivalent length before the crest"), outlet.rising_fittings
        step = equivalent_length.step(caption, rising.fixed_m, rising.diameters, bore)
        workings.show("rising", step)
    step = total_length.step(
        _("Length with the fittings"), pipe.length, pipe.fixed, pipe.diameters, bore
    )
    return workings.show("length", step)
