"""Words for a section that the memorial lacks at present, and so cannot give the title of."""

from collections.abc import Mapping

from hydraulics.core.text import Listing, Text, _

# Only those that come and go with the design.
_GENERAL = {
    "solution": _("Chosen solution"),
    "drawings": _("Drawings and documents"),
    "construction": _("Construction method"),
    "operation": _("Operation and maintenance"),
    "commissioning": _("Commissioning"),
    "equipment": _("Protective equipment and tools"),
    "quantities": _("Quantities"),
    "measuring": _("How they are measured"),
    "bill": _("Bill of quantities"),
    "budget": _("Budget"),
    "budget-by-stage": _("Budget by stage"),
    "prices": _("Prices used"),
    "schedule": _("Physical and financial schedule"),
}
_OF_A_UNIT = {
    "construction": _("Construction method"),
    "maintenance": _("Operation and maintenance"),
    "conclusion": _("Conclusion"),
    "least_cost": _("Least-cost design"),
    "changes": _("Sections that differ from design mode"),
    "worked": _("One section worked in full"),
    "plan": _("Plan"),
    "profiles": _("Profiles"),
    "profile": _("Profile"),
    "main": _("Profile of the force main"),
    "surge": _("Surge (screening)"),
    "diameter": _("Diameter"),
    "pressures": _("Pressures"),
    "sludge": _("Sludge"),
    "siphon": _("Flushing siphon"),
    "twin_pit": _("First stage: the twin-pit privy"),
    "cholera": _("Privy for cholera areas"),
    "connections": _("House connections under pressure"),
    "annex": _("Annex: design tables"),
    "comparison": _("Comparison with a conventional network"),
    "level": _("Sections on level ground"),
    "sloped": _("Sections on sloping ground"),
    "steep": _("Sections on steep ground"),
    "pressure": _("Collectors under pressure"),
}


def section_name(key: str, unit_names: Mapping[str, Text | str]) -> Text | Listing:
    """`unit_names` are by id."""
    unit_id, _slash, part = key.rpartition("/")
    title = (_OF_A_UNIT if unit_id else _GENERAL).get(part, _("A section of the memorial"))
    return Listing((unit_names[unit_id], title), " › ") if unit_id in unit_names else title
