"""A dry-weather intake, from its inputs to its results and record."""

import numpy as np

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Inflow
from hydraulics.core.record import Curve, Record, Workings
from hydraulics.core.rounding import round_step
from hydraulics.core.text import _, metres
from hydraulics.core.unit import Outcome
from hydraulics.units.dry_weather_intake import orifice
from hydraulics.units.dry_weather_intake.inputs import Intake
from hydraulics.units.dry_weather_intake.results import IntakeResults, Rating
from hydraulics.units.dry_weather_intake.rules import intake_checks
from hydraulics.units.dry_weather_intake.sizing import (
    crest_height,
    datum_below_crown,
    least_orifice,
)

RATING_ROWS = 9


def design(intake: Intake, inflow: Inflow) -> Outcome[IntakeResults]:
    workings, criteria = Workings(), intake.criteria
    drain, drain_bore = intake.drain_invert_m, intake.drain_diameter_mm / 1000
    diameter_mm = intake.orifice_diameter_mm or least_orifice(intake, inflow.design_lps)
    height, bore = crest_height(intake, diameter_mm, inflow.design_lps), diameter_mm / 1000

    show = workings.under("levels")
    invert = show(orifice.orifice_invert.step(_("Invert of the orifice"), drain, intake.step_m))
    crest = show(orifice.weir_crest.step(_("Crest of the weir"), invert, bore, height))
    in_drain = orifice.level_in_drain.step
    highest = show(in_drain(_("Highest crest allowed"), drain, criteria.max_weir_ratio, drain_bore))
    storm = show(in_drain(_("Level in a storm"), drain, criteria.storm_depth_ratio, drain_bore))
    if invert + bore >= storm:
        message = _(
            "The orifice's crown, at {crown}, is not below the storm level, {storm}. Use a smaller "
            "orifice, or a greater step.",
            crown=metres(invert + bore, 3),
            storm=metres(storm, 3),
        )
        raise InputError([Fault(("orifice_diameter_mm",), message)])

    show, coefficient = workings.under("orifice"), intake.discharge_coefficient
    datum = invert + bore - datum_below_crown(intake, diameter_mm)
    area = show(orifice.orifice_area.step(_("Area of the orifice"), bore))
    flow = inflow.design_lps / 1000
    required = show(orifice.required_head.step(_("Head needed"), flow, coefficient, area))
    through = orifice.orifice_flow.step
    capacity = show(through(_("Flow with water at the crest"), coefficient, area, crest - datum))
    # Behind a crest that is higher still, the water reaches the crest.
    flooded = max(storm, crest) - datum
    forced = workings.show("storm", through(_("Flow in a storm"), coefficient, area, flooded))

    def rated(head: float) -> Rating:
        return Rating(head, datum + head, 1000 * orifice.orifice_flow(coefficient, area, head))

    step = round_step(3 * (crest - datum) / RATING_ROWS)
    heads = (round(row * step, 9) for row in range(1, RATING_ROWS + 1))
    floor = invert - intake.sump_m
    results = IntakeResults(
        design_flow_lps=inflow.design_lps,
        orifice_diameter_mm=diameter_mm,
        head_m=height,
        box_floor_m=floor,
        box_height_m=None if intake.ground_m is None else intake.ground_m - floor,
        orifice_invert_m=invert,
        orifice_crown_m=invert + bore,
        datum_m=datum,
        weir_crest_m=crest,
        storm_level_m=storm,
        max_weir_level_m=highest,
        required_head_m=required,
        capacity_lps=1000 * capacity,
        storm_flow_lps=1000 * forced,
        rating=(
            *(rated(head) for head in heads if head < flooded - 1e-6),
            rated(flooded),
        ),
    )
    # Closer together at small heads, where the curve bends most.
    samples = map(rated, (np.linspace(0, 1, 30) ** 2 * flooded).tolist())
    curve = Curve.through("rating", ((each.flow_lps, each.head_m) for each in samples))
    record = Record(
        steps=workings.by_topic(),
        curves={"rating": (curve,)},
        checks=tuple(intake_checks(intake, results)),
    )
    return Outcome(
        results,
        record,
        inflow,
        inflow.flows,
        outlet_invert_m=invert,
        spare_lps=results.capacity_lps - inflow.design_lps,
        storm_lps=results.storm_flow_lps,
    )
