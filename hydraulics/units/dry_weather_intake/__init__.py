"""A dry-weather intake: a weir across a storm drain, and an orifice that draws off the sewage."""

from hydraulics.core.text import _
from hydraulics.units.dry_weather_intake.design import design
from hydraulics.units.dry_weather_intake.inputs import Intake
from hydraulics.units.dry_weather_intake.measuring import measure
from hydraulics.units.dry_weather_intake.results import IntakeResults
from hydraulics.units.kind import Kind

KIND = Kind(_("Dry-weather intake"), Intake, design, measure)

__all__ = ["KIND", "Intake", "IntakeResults", "design"]
