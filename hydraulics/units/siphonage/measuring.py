"""What the quantities of true siphons and dam outlets share."""

from hydraulics.core.text import _
from hydraulics.units.takeoff.items import Item

PRIMING = Item("part/priming", _("Priming device at the crest"), "un")
NO_EARTHWORKS = _("Its supports and earthworks are not measured.")
