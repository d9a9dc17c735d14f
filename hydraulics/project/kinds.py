"""The register of the kinds of unit."""

from hydraulics.core.text import Text, _
from hydraulics.core.unit import Unit
from hydraulics.units import (
    basin,
    dam_outlet,
    dry_weather_intake,
    existing_station,
    filter_plant,
    inverted_siphon,
    network,
    pump_station,
    septic_tank,
    siphon,
    small_bore,
)
from hydraulics.units.sewers.inputs import Sewers

# By the `kind` of the project file, in the order in which the app offers them.
KINDS = {
    "basin": basin.KIND,
    "network": network.KIND,
    "dry_weather_intake": dry_weather_intake.KIND,
    "pump_station": pump_station.KIND,
    "existing_station": existing_station.KIND,
    "small_bore": small_bore.KIND,
    "inverted_siphon": inverted_siphon.KIND,
    "siphon": siphon.KIND,
    "dam_outlet": dam_outlet.KIND,
    "septic_tank": septic_tank.KIND,
    "filter_plant": filter_plant.KIND,
}
# Those that are made of manholes and sections.
NETWORK_MODELS = {
    name: kind.model for name, kind in KINDS.items() if issubclass(kind.model, Sewers)
}
MEASURERS = {name: kind.measure for name, kind in KINDS.items()}


def unit_title(unit: Unit) -> Text | str:
    return unit.name.strip() or _("{kind} “{id}”", kind=KINDS[unit.kind].title, id=unit.id)
