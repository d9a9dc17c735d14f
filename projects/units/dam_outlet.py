from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(
        ("name", "flow_lps", "flow_m3_per_h", "flow_m3_per_s", "head_m", "max_head_m"),
        _("Flow and levels"),
    ),
    Group(("length_m", "material", "hazen_williams_c", "diameter_mm"), _("Pipework")),
    Group(("fittings",)),
    Group(("crest",)),
    Group(("fittings_before_crest",), folded=True),
    Group(("temperature_c", "altitude_m", "inlet_depth_m", "outlet_depth_m"), _("Water and site")),
    Group(("criteria",), folded=True),
    Group(("inflow", "from"), _("Flows from elsewhere"), folded=True),
)
