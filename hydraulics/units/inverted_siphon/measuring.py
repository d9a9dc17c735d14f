"""An inverted siphon's quantities."""

from hydraulics.core.text import _
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.results import SiphonResults
from hydraulics.units.takeoff.items import ANY_MATERIAL, Item, Material, sized
from hydraulics.units.takeoff.pipework import FITTINGS_UNKNOWN, add_pipework
from hydraulics.units.takeoff.tally import Takeoff

CROSSING = Item("crossing", _("Crossing under the obstacle: earthworks and dewatering"), "m")
ENCASEMENT = Item("concrete/encasement", _("Concrete for encasing the barrels"), "m³")
SIDE_WEIR = Item("part/side_weir", _("Side weir"), "m")


def measure(takeoff: Takeoff, siphon: InvertedSiphon, results: SiphonResults) -> None:
    """All the barrels are laid at once, so that the obstacle is crossed only once."""
    named = siphon.material.strip()
    material = Material(named.lower()[:100], named) if named else ANY_MATERIAL
    fittings = siphon.fittings if siphon.local_k is None else None
    takeoff.notes.append(_("All its barrels are laid together."))
    if fittings is None:
        takeoff.notes.append(FITTINGS_UNKNOWN)
    takeoff.add(CROSSING, results.profile.span_m)
    for diameter_mm in results.barrels_mm:
        add_pipework(takeoff, material, diameter_mm, siphon.length_m, fittings)
        takeoff.add(sized("part/stop_log", _("Stop-log"), diameter_mm), 2)
    for ballast in results.flotation:
        takeoff.add(ENCASEMENT, ballast.concrete_m3_per_m * siphon.length_m * len(ballast.barrels))
    takeoff.add(sized("part/vent", _("Vent of the inlet chamber"), results.vent_diameter_mm), 1)
    takeoff.add(SIDE_WEIR, sum(weir.length_m for weir in results.weirs))
    count = len(results.barrels_mm)
    for key, words in (
        ("inlet", _("Inlet chamber for {count} barrel(s), with its overflow", count=count)),
        ("outlet", _("Outlet chamber for {count} barrel(s)", count=count)),
    ):
        takeoff.add(Item(f"part/{key}_chamber/{count}", words, "un"), 1)
