"""A dam outlet's quantities."""

from hydraulics.units.dam_outlet import catalogue
from hydraulics.units.dam_outlet.inputs import DamOutlet
from hydraulics.units.dam_outlet.results import DamOutletResults
from hydraulics.units.siphonage.measuring import NO_EARTHWORKS, PRIMING
from hydraulics.units.takeoff.items import ANY_MATERIAL, Material
from hydraulics.units.takeoff.pipework import add_pipework
from hydraulics.units.takeoff.tally import Takeoff


def measure(takeoff: Takeoff, outlet: DamOutlet, results: DamOutletResults) -> None:
    key = outlet.material
    material = Material(key, catalogue.MATERIALS[key].name) if key else ANY_MATERIAL
    add_pipework(takeoff, material, results.diameter_mm, outlet.length_m, outlet.fittings)
    takeoff.add(PRIMING, outlet.crest is not None)
    takeoff.notes.append(NO_EARTHWORKS)
