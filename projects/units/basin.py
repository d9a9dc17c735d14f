from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(
        (
            *("name", "population_method", "population", "censuses", "projection"),
            *("zone_population", "zone_floating_population", "area_ha", "zone_area_ha"),
            *("lots", "people_per_lot", "occupancy", "floating_population"),
        ),
        _("Population"),
    ),
    Group(
        ("per_capita_lpd", "floating_per_capita_lpd", "return_ratio", "k1", "k2", "k3"),
        _("Contribution"),
    ),
    Group(("infiltration_lps_per_km", "network_km"), _("Infiltration")),
    Group(("point_flows",)),
    Group(("inflow", "from"), _("Flows from elsewhere"), folded=True),
)
