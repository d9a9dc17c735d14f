from hydraulics.core.text import _
from projects.forms.layout import Group

START = {"pipes": [{"role": "manifold"}, {"role": "main"}]}
LAYOUT = (
    Group(("name", "from", "inflow", "design_flow_lps"), _("Name and flows")),
    Group(("discharge_level_m", "ground_m", "inlet_invert_m"), _("Levels")),
    Group(("well", "cycle_min")),
    Group(("duty_pumps", "standby_pumps", "efficiency", "installation", "pump_axis_m"), _("Pumps")),
    Group(("pipes",)),
    Group(("pump_curve", "speed_ratio", "min_speed_ratio")),
    Group(("profile",)),
    Group(("pump",), folded=True),
    Group(("basket",), folded=True),
    Group(
        ("altitude_m", "temperature_c", "atmospheric_m", "vapour_m"),
        _("Air and water"),
        folded=True,
    ),
    Group(("surge",), folded=True),
    Group(("criteria",), folded=True),
)
