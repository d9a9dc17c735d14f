"""A dry-weather intake: a weir across a storm drain, and an orifice that draws off the sewage."""

from hydraulics.dry_weather_intake.design import design
from hydraulics.dry_weather_intake.inputs import Intake
from hydraulics.dry_weather_intake.results import IntakeResults

__all__ = ["Intake", "IntakeResults", "design"]
