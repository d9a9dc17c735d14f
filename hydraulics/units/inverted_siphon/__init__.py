"""The inverted siphon, after Tsutiya and Além Sobrinho, checked over its whole horizon."""

from hydraulics.core.text import _
from hydraulics.units.inverted_siphon.design import design
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.measuring import measure
from hydraulics.units.inverted_siphon.results import SiphonResults
from hydraulics.units.inverted_siphon.suggestions import Suggestion, suggest_barrels
from hydraulics.units.kind import Kind

KIND = Kind(_("Inverted siphon"), InvertedSiphon, design, measure)

__all__ = ["KIND", "InvertedSiphon", "SiphonResults", "Suggestion", "design", "suggest_barrels"]
