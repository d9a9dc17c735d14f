from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "from", "inflow"), _("Name and flows")),
    Group(
        ("length_m", "max_head_loss_m", "barrels_mm", "material"),
        _("Barrels"),
        tool="units/suggest_barrels.html",
    ),
    Group(("sewer",)),
    Group(
        (
            "loss_formula",
            "roughness_mm",
            "hazen_williams_c",
            "manning_n",
            "local_k",
            "table_step_lps",
        ),
        _("Head losses"),
    ),
    Group(("fittings",), folded=True),
    Group(("control", "weir_length_m", "vent_diameter_mm"), _("Chambers")),
    Group(("outlet_sewer",), folded=True),
    Group(("profile",), folded=True),
    Group(("overflow",), folded=True),
    Group(("flotation",), folded=True),
    Group(("criteria",), folded=True),
)
