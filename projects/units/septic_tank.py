from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "method", "people", "per_capita_lpd"), _("Population and flow")),
    Group(
        (
            *("sludge_disposal", "bed_depth_m", "discharges_per_year", "lime_g_per_l"),
            *("coldest_month_c", "cleaning_years", "fresh_sludge_lpd"),
        ),
        _("Sludge"),
    ),
    Group(("depth_m", "width_m", "length_m", "compartments", "freeboard_m"), _("Dimensions")),
    Group(
        (
            *("outlet", "sewer_velocity_mps", "connection_diameter_mm", "connection_length_m"),
            *("sewer_diameter_mm", "drawdown_m"),
        ),
        _("Connection to the sewer"),
        folded=True,
    ),
    Group(("twin_pit_privy", "cholera_privy", "privy_box_l"), _("Staged solutions"), folded=True),
    Group(("inflow", "from"), _("Flows from elsewhere"), folded=True),
    Group(
        (
            *("detention_days", "stored_sludge_l", "yearly_sludge_l", "accumulation_days"),
            *("min_width_m", "min_length_ratio", "max_length_ratio"),
            *("min_sewer_velocity_mps", "max_flow_lpd"),
        ),
        _("Criteria"),
        folded=True,
    ),
)
