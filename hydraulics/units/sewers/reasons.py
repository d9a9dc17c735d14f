"""Why a section has its slope, its diameter and its depth."""

from enum import StrEnum

from hydraulics.core.text import _


class Reason(StrEnum):
    GIVEN = "given"
    EXISTING = "existing"
    FIXED_INVERT = "fixed_invert"
    SLOPE_FORMULA = "min_slope"
    TRACTIVE_STRESS = "tractive_stress"
    COVER = "cover"
    VELOCITY = "velocity"
    DEPTH_RATIO = "depth_ratio"
    CRITICAL_VELOCITY = "critical_velocity"
    SMALLEST = "smallest"
    LARGEST = "largest"
    ARRIVING = "arriving"
    BACKWATER = "backwater"
    OBSTACLE = "obstacle"
    LEAST_COST = "least_cost"
    # Of small-bore networks only
    LEVEL = "level"
    GROUND = "ground"
    HEAD = "head"
    HEAD_LOSS = "head_loss"
    LEAST_PIPE = "least_pipe"


REASON_WORDS = {
    Reason.GIVEN: _("fixed by the engineer"),
    Reason.EXISTING: _("as it exists"),
    Reason.FIXED_INVERT: _("the fixed invert"),
    Reason.SLOPE_FORMULA: _("the formula for the least slope"),
    Reason.TRACTIVE_STRESS: _("the least tractive stress"),
    Reason.COVER: _("the least cover"),
    Reason.VELOCITY: _("the greatest velocity"),
    Reason.DEPTH_RATIO: _("the greatest y/D"),
    Reason.CRITICAL_VELOCITY: _("the y/D allowed above the critical velocity"),
    Reason.SMALLEST: _("the smallest size allowed"),
    Reason.LARGEST: _("the largest size, which is not enough"),
    Reason.ARRIVING: _("a section that arrives"),
    Reason.BACKWATER: _("the step against backwater"),
    Reason.OBSTACLE: _("a crossing or a low connection"),
    Reason.LEAST_COST: _("the least cost"),
    Reason.LEVEL: _("the level regime"),
    Reason.GROUND: _("the slope of the ground"),
    Reason.HEAD: _("the available head"),
    Reason.HEAD_LOSS: _("the head loss"),
    Reason.LEAST_PIPE: _("the least pipe that fits the whole head"),
}
