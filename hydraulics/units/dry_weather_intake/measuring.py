"""A dry-weather intake. Its calculation gives the box no plan, so the box is one item."""

from hydraulics.core.text import _
from hydraulics.units.dry_weather_intake.inputs import Intake
from hydraulics.units.dry_weather_intake.results import IntakeResults
from hydraulics.units.takeoff.items import Item, sized
from hydraulics.units.takeoff.tally import Takeoff

WEIR = Item("part/intake_weir", _("Weir across the storm drain"), "un")


def measure(takeoff: Takeoff, intake: Intake, results: IntakeResults) -> None:
    box = sized("part/intake_box", _("Intake box on the storm drain"), intake.drain_diameter_mm)
    for item in (box, sized("part/orifice", _("Orifice plate"), results.orifice_diameter_mm), WEIR):
        takeoff.add(item, 1)
