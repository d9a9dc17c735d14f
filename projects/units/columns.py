"""The columns of each kind of network's two tables, and where its unmet checks are marked."""

from hydraulics.project.kinds import NETWORK_MODELS
from hydraulics.units.network.rules import NOT_GIVEN
from hydraulics.units.sewers.results import LaidSection
from projects.forms.sheet_column import SheetColumn
from projects.units import module_of

# By kind, table and key.
COLUMNS: dict[str, dict[str, dict[str, SheetColumn]]] = {
    kind: {
        table: {column.key: column for column in columns}
        for table, columns in module_of(kind).SHEET.items()
    }
    for kind in NETWORK_MODELS
}
# A rule is marked in the first of its columns that the kind has.
_COLUMNS_OF_RULE = {
    "tractive_stress": ["tractive_pa"],
    "depth_ratio": ["depth_ratio_final", "depth_ratio"],
    "velocity": ["velocity_final_mps", "velocity_mps"],
    "min_velocity": ["velocity_mps"],
    "head_loss": ["head_loss_m"],
    "pressure": ["pressure_m"],
    "cover": ["cover_m"],
    "backwater": ["water_up_m"],
    "spacing": ["length_m"],
    "falling_diameter": ["diameter_mm"],
    "min_diameter": ["diameter_mm"],
    "slope": ["slope"],
    "obstacle": ["invert_up_m"],
    **{rule.id: [field] for field, rule in NOT_GIVEN.items()},
}


def column_of_rule(kind: str, rule_id: str, result: LaidSection) -> str:
    """Where a section's unmet check is marked."""
    if rule_id == "max_depth":
        return "depth_up_m" if result.depth_up_m > result.depth_down_m else "depth_down_m"
    return next(key for key in _COLUMNS_OF_RULE[rule_id] if key in COLUMNS[kind]["sections"])
