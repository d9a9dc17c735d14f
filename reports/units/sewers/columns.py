"""The figures of a network's sheet, in their usual order. Each key is a field of its results."""

from hydraulics.core.record import Column
from hydraulics.core.text import _

# The headings are the trade's abbreviations, which KEY_TO_SHEET spells out.
FIGURES = {
    "length_m": Column(_("Len."), "m", 2),
    "ground_up_m": Column(_("GL up"), "m", 3),
    "ground_down_m": Column(_("GL down"), "m", 3),
    "invert_up_m": Column(_("IL up"), "m", 3),
    "invert_down_m": Column(_("IL down"), "m", 3),
    "water_up_m": Column(_("WL up"), "m", 3),
    "water_down_m": Column(_("WL down"), "m", 3),
    "depth_up_m": Column(_("Depth up"), "m", 2),
    "depth_down_m": Column(_("Depth down"), "m", 2),
    "diameter_mm": Column(_("DN"), "mm", 0),
    "slope": Column(_("Slope"), "m/m", 5),
    "point_initial_lps": Column(_("Qc init."), "L/s", 2),
    "point_final_lps": Column(_("Qc final"), "L/s", 2),
    "flow_initial_lps": Column(_("Q init."), "L/s", 2),
    "flow_final_lps": Column(_("Q final"), "L/s", 2),
    "velocity_initial_mps": Column(_("V init."), "m/s", 2),
    "velocity_final_mps": Column(_("V final"), "m/s", 2),
    "critical_velocity_mps": Column(_("V crit."), "m/s", 2),
    "tractive_pa": Column(_("Stress"), "Pa", 2),
    "depth_ratio_initial": Column(_("y/D init."), "", 2),
    "depth_ratio_final": Column(_("y/D final"), "", 2),
}
KEY_TO_SHEET = _(
    "GL, IL and WL are the levels of the ground, the invert and the water at the final flow. Qc is "
    "a point flow. Q is the true flow; velocities, stress and y/D use the least design flow where "
    "that is greater. A dash marks a value that does not exist."
)
