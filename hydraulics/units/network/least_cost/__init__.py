"""Choose every diameter and invert together, for the least cost."""
