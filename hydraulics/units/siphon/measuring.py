"""A true siphon's quantities."""

from hydraulics.units.siphon.inputs import Siphon
from hydraulics.units.siphon.results import TrueSiphonResults
from hydraulics.units.siphonage.measuring import NO_EARTHWORKS, PRIMING
from hydraulics.units.takeoff.items import ANY_MATERIAL, MATERIALS
from hydraulics.units.takeoff.pipework import FITTINGS_UNKNOWN, add_pipework
from hydraulics.units.takeoff.tally import Takeoff


def measure(takeoff: Takeoff, siphon: Siphon, results: TrueSiphonResults) -> None:
    listed = siphon.local_k is None and not siphon.by_length
    material = MATERIALS.get(siphon.material, ANY_MATERIAL)
    fittings = siphon.fittings if listed else None
    add_pipework(takeoff, material, results.diameter_mm, siphon.length_m, fittings)
    takeoff.add(PRIMING, 1)
    takeoff.notes += [NO_EARTHWORKS] if listed else [NO_EARTHWORKS, FITTINGS_UNKNOWN]
