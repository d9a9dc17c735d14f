"""A septic tank, from its inputs to its results and record."""

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record, Workings
from hydraulics.core.text import _
from hydraulics.core.unit import Outcome
from hydraulics.units.contribution import agreement_checks, contribution_to
from hydraulics.units.septic_tank.dimensions import built_volume, compartment_lengths, sides_for
from hydraulics.units.septic_tank.flushing import flushing_siphon, has_siphon
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.privy import cholera_privy
from hydraulics.units.septic_tank.results import TankResults
from hydraulics.units.septic_tank.rules import tank_checks
from hydraulics.units.septic_tank.sludge import sludge_works
from hydraulics.units.septic_tank.volume import volume_needed


def design(tank: SepticTank, inflow: Inflow) -> Outcome[TankResults]:
    tank, workings = tank.in_force(), Workings()
    served = contribution_to(tank, inflow, workings)
    need = volume_needed(tank, served, workings)
    width, length, depth = sides_for(tank, need.volume_l)
    built = built_volume.step(_("Useful volume adopted"), width, length, depth)
    sludge = siphon = None
    if tank.method == "cynamon":
        sludge = sludge_works(tank, served.people, length, workings)
    if has_siphon(tank):
        siphon = flushing_siphon(tank, width, served.flow_lpd, workings)
    results = TankResults(
        served=served,
        detention_days=need.detention_days,
        accumulation_days=need.accumulation_days,
        volume_l=need.volume_l,
        width_m=width,
        length_m=length,
        depth_m=depth,
        height_m=depth + tank.freeboard_m,
        compartments_m=compartment_lengths(tank, length),
        built_volume_l=workings.show("dimensions", built),
        drying_bed_m2=sludge.area_m2 if sludge and sludge.lime_kg is None else None,
        sludge=sludge,
        siphon=siphon,
        cholera_privy=cholera_privy(tank, workings),
    )
    checks = (*agreement_checks(tank, inflow, served), *tank_checks(tank, results))
    return served.outcome(results, Record(workings.by_topic(), checks=checks), inflow)
