from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "diameter_mm", "head_m", "flow_lps"), _("Diameter, head and flow: give two")),
    Group(("length_m", "material", "diameters_mm", "lining_mm"), _("Pipework")),
    Group(("roughness_mm", "friction", "local_k", "equivalent_length_m"), _("Head losses")),
    Group(("fittings",), folded=True),
    Group(("crest",)),
    Group(("points",), folded=True),
    Group(("temperature_c", "altitude_m", "inlet_depth_m", "outlet_depth_m"), _("Water and site")),
    Group(("criteria",), folded=True),
    Group(("inflow", "from"), _("Flows from elsewhere"), folded=True),
)
