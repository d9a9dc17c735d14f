"""A dry-weather intake, from its inputs to its results and record."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hydraulics.checks import Check, Rule, Status
from hydraulics.dry_weather_intake import orifice
from hydraulics.dry_weather_intake.inputs import Intake
from hydraulics.faults import Fault, InputError
from hydraulics.flows import Inflow
from hydraulics.materials import COMMERCIAL_SIZES_MM, SMALL_SIZES_MM
from hydraulics.record import Curve, Record, Workings
from hydraulics.rounding import round_step, round_up
from hydraulics.sources import CONTINUITY, GEOMETRY, SAO_JOAO
from hydraulics.text import _, metres
from hydraulics.unit import Outcome

SIZES_MM: tuple[float, ...] = (*SMALL_SIZES_MM, *(dn for dn in COMMERCIAL_SIZES_MM if dn <= 1000))
HEIGHT_STEP_M = 0.05
RATING_ROWS = 9

CAPACITY = Rule("capacity", _("Capacity of the orifice"), "≥", "L/s", 2, CONTINUITY)
LEAST_ORIFICE = Rule(
    "min_diameter", _("Diameter of the orifice"), "≥", "mm", 0, SAO_JOAO, Status.WARN
)
WEIR_HEIGHT = Rule("weir_height", _("Crest low enough for storms"), "≤", "m", 3, SAO_JOAO)
WEIR_IN_DRAIN = Rule(
    "weir_above_invert", _("Crest above the drain's invert"), ">", "m", 3, GEOMETRY, Status.WARN
)
TAILWATER = Rule("tailwater", _("Crest above the tide or river"), "≥", "m", 3, SAO_JOAO)


@dataclass(frozen=True)
class Rating:
    head_m: float
    level_m: float
    flow_lps: float


@dataclass(frozen=True)
class IntakeResults:
    """Heads are measured from `datum_m`, except `head_m`: the crest's height above the crown."""

    design_flow_lps: float
    orifice_diameter_mm: float
    head_m: float
    box_floor_m: float
    box_height_m: float | None
    orifice_invert_m: float
    orifice_crown_m: float
    datum_m: float
    weir_crest_m: float
    storm_level_m: float
    max_weir_level_m: float
    required_head_m: float
    capacity_lps: float
    storm_flow_lps: float
    rating: tuple[Rating, ...]


def design(intake: Intake, inflow: Inflow) -> Outcome[IntakeResults]:
    workings, criteria = Workings(), intake.criteria
    drain, drain_bore = intake.drain_invert_m, intake.drain_diameter_mm / 1000
    diameter_mm = intake.orifice_diameter_mm or _least_orifice(intake, inflow.design_lps)
    height, bore = _crest_height(intake, diameter_mm, inflow.design_lps), diameter_mm / 1000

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
    datum = invert + bore - _datum_below_crown(intake, diameter_mm)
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
        checks=tuple(_checks(intake, results)),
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


def _datum_below_crown(intake: Intake, diameter_mm: float) -> float:
    return diameter_mm / 2000 if intake.head_from == "centre" else 0


def _height_to_pass(intake: Intake, diameter_mm: float, flow_lps: float) -> float:
    area = orifice.orifice_area(diameter_mm / 1000)
    head = orifice.required_head(flow_lps / 1000, intake.discharge_coefficient, area)
    return head - _datum_below_crown(intake, diameter_mm)


def _crest_height(intake: Intake, diameter_mm: float, flow_lps: float) -> float:
    """As given, or the least that passes the flow and stands clear of the drain and tailwater."""
    if intake.head_m:
        return intake.head_m
    lowest = intake.drain_invert_m + HEIGHT_STEP_M
    if intake.tailwater_m is not None:
        lowest = max(
            lowest, intake.tailwater_m + (intake.criteria.tailwater_margin_m or HEIGHT_STEP_M)
        )
    crown = intake.drain_invert_m - intake.step_m + diameter_mm / 1000
    height = max(_height_to_pass(intake, diameter_mm, flow_lps), lowest - crown, HEIGHT_STEP_M)
    return round_up(height, HEIGHT_STEP_M)


def _least_orifice(intake: Intake, flow_lps: float) -> float:
    """The first that passes the flow under an allowed crest, or else the nearest miss."""
    least = intake.criteria.min_orifice_mm
    sizes = [size for size in SIZES_MM if size >= least] or [least]
    if height := intake.head_m:
        return next((s for s in sizes if _height_to_pass(intake, s, flow_lps) <= height), sizes[-1])
    room = intake.step_m + intake.criteria.max_weir_ratio * intake.drain_diameter_mm / 1000
    return min(
        sizes, key=lambda s: round(max(room, s / 1000 + _crest_height(intake, s, flow_lps)), 9)
    )


def _checks(intake: Intake, results: IntakeResults) -> Iterator[Check]:
    criteria, crest = intake.criteria, results.weir_crest_m
    remedy = _(
        "Sewage would spill over the weir in dry weather. Raise the crest to {level}, or use a "
        "larger orifice.",
        level=metres(results.datum_m + results.required_head_m, 3),
    )
    yield CAPACITY.check(results.capacity_lps, results.design_flow_lps, remedy=remedy)
    yield LEAST_ORIFICE.under(criteria, "min_orifice_mm").check(
        results.orifice_diameter_mm,
        criteria.min_orifice_mm,
        remedy=_("So small an orifice clogs easily. Use a larger one."),
    )
    remedy = _("The weir would choke the drain in a storm. Lower the crest, and increase the step.")
    if (tail_m := intake.tailwater_m) is not None and tail_m >= results.max_weir_level_m:
        remedy = _(
            "No crest is both above the tailwater and low enough for storms. Lower it and fit a "
            "flap gate, or move the intake up the drain."
        )
    rule = WEIR_HEIGHT.under(criteria, "max_weir_ratio")
    yield rule.check(crest, results.max_weir_level_m, remedy=remedy)
    remedy = _("A crest this low holds nothing back in the drain. Raise it.")
    yield WEIR_IN_DRAIN.check(round(crest, 9), intake.drain_invert_m, remedy=remedy)
    if intake.tailwater_m is not None:
        yield TAILWATER.under(criteria, "tailwater_margin_m").check(
            crest,
            intake.tailwater_m + criteria.tailwater_margin_m,
            remedy=_(
                "The tide or river would flow into the sewers. Raise the crest, or fit a flap gate."
            ),
        )
