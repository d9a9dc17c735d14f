from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "from", "inflow"), _("Name and flows")),
    Group(("drain_diameter_mm", "drain_invert_m", "ground_m", "tailwater_m"), _("Storm drain")),
    Group(
        ("orifice_diameter_mm", "head_m", "step_m", "sump_m", "discharge_coefficient", "head_from"),
        _("Orifice and weir"),
    ),
    Group(("criteria",), folded=True),
)
