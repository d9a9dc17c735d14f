from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "from", "people", "per_capita_lpd"), _("Population and flow")),
    Group(
        (
            *("bod_g_per_person_day", "bod_mg_per_l"),
            *("climate", "load_kg_per_m3_day", "rate_m3_per_m2_day"),
        ),
        _("Load and climate"),
    ),
    Group(("inlet_invert_m", "receiving_level_m", "ground_m"), _("Levels")),
    Group(
        (
            *("built_width_m", "built_length_m", "first_bed_m", "sand_m"),
            *("sludge_chamber_width_m", "wall_m"),
        ),
        _("Dimensions"),
        folded=True,
    ),
    Group(
        (
            *("people_per_tank", "tank_cleanings_per_year"),
            *("tanks_per_day", "plants_per_day", "working_days"),
        ),
        _("Routine and staff"),
        folded=True,
    ),
    Group(("inflow",), _("Flows from elsewhere"), folded=True),
    Group(
        ("length_ratio", "drop_m", "min_first_bed_m", "max_first_bed_m", "max_filter_length_m"),
        _("Criteria"),
        folded=True,
    ),
)
