"""Cynamon's treatment plant: three anaerobic stone filters and a sand filter, in series."""

from hydraulics.core.text import _
from hydraulics.units.filter_plant.design import design
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.measuring import measure
from hydraulics.units.filter_plant.results import PlantResults
from hydraulics.units.kind import Kind

KIND = Kind(_("Filter plant"), FilterPlant, design, measure)

__all__ = ["KIND", "FilterPlant", "PlantResults", "design"]
