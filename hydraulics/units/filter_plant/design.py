"""A filter plant, from its inputs to its results and record."""

from dataclasses import replace

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record, Workings
from hydraulics.core.text import _
from hydraulics.core.unit import Outcome
from hydraulics.units.contribution import agreement_checks, contribution_to
from hydraulics.units.filter_plant.filters import filters_built, filters_needed
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.profile import hydraulic_profile, plant_loss
from hydraulics.units.filter_plant.results import PlantResults
from hydraulics.units.filter_plant.rules import plant_checks
from hydraulics.units.filter_plant.site import footprint, site_of
from hydraulics.units.filter_plant.staff import staff_for


def design(plant: FilterPlant, inflow: Inflow) -> Outcome[PlantResults]:
    plant, workings = plant.in_force(), Workings()
    served = contribution_to(plant, inflow, workings)
    need = filters_needed(plant, served, workings)
    built = filters_built(plant, need, served.flow_lpd, workings)
    profile = hydraulic_profile(plant, built)
    site = site_of(plant, built, profile)
    loss = plant_loss.step(_("Head lost in the plant"), plant.drop_m)
    area = footprint.step(
        _("Area taken"),
        site.length_m,
        site.width_m,
        site.sludge_length_m,
        site.sludge_width_m,
        plant.wall_m,
    )
    results = PlantResults(
        served=served,
        bod_kg_per_day=need.bod_kg_per_day,
        stone_m3=need.stone_m3,
        filter_area_m2=need.area_m2,
        width_m=need.width_m,
        length_m=plant.length_ratio * need.width_m,
        stone_height_m=need.stone_height_m,
        built=built,
        head_loss_m=workings.show("profile", loss),
        profile=profile,
        site=site,
        footprint_m2=workings.show("site", area),
        staff=staff_for(plant, served.people, workings),
    )
    checks = (*agreement_checks(plant, inflow, served), *plant_checks(plant, results, inflow))
    outcome = served.outcome(results, Record(workings.by_topic(), checks=checks), inflow)
    has_levels = profile.datum != "none"
    return replace(outcome, inlet_invert_m=profile.inlet.water_m if has_levels else None)
