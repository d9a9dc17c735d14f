"""Why a figure or a rule could not be checked."""

from hydraulics.core.text import _

NOT_STATED = _("The sheet does not state it, or its column was not recognised.")
NO_DIAMETER = _("The diameter is not stated.")
NO_FLOW = _("The flow is not stated.")
NO_LENGTH = _("The length is not stated.")
NO_GROUND = _("The ground level is not stated.")
NO_INVERT = _("The invert level is not stated.")
NO_SLOPE = _("Neither the slope nor the levels and length that give it are stated.")
NO_MANHOLES = _("The manholes at the ends are not named.")
GIVES_THE_INVERT = _("No invert level is stated, so the depth stands for it.")
NO_FALL = _("The pipe is flat or rises, so it has no uniform flow.")
RUNS_FULL = _("The pipe runs full, so it has no depth of flow.")
NO_WATER_LEVEL = _("A water level at the manhole cannot be worked out.")
COARSE = _("It was compared, but the rounding of the sheet would hide an error of 10%.")
NO_RATE = _(
    "What enters along the section is not known. Its flow was checked only against what arrives, "
    "and against the figures that follow from it."
)
OTHER_STAGE = _("A section that arrives is built in another stage, and so has another start.")
