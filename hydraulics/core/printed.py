"""How far a value that was printed, and typed again, may be from the one that it stands for."""

LEVEL_DECIMALS = 3
# Half of the last digit that is printed.
LEVEL_ROUNDING_M, LENGTH_ROUNDING_M, SLOPE_ROUNDING = 0.0005, 0.005, 0.000005
# Of one level less another.
HEIGHT_ROUNDING_M = 2 * LEVEL_ROUNDING_M
# Of a level or a head that is printed to the centimetre.
COARSE_ROUNDING_M = 0.005
# In binary a half may be a hair under the half, and would round down.
_PAST_A_HALF = 1 + 1e-13


def printed_height(upper_m: float, lower_m: float) -> float:
    """One level less another, as a reader works it out from the printed ones."""
    upper, lower = (round(level * _PAST_A_HALF, LEVEL_DECIMALS) for level in (upper_m, lower_m))
    return round(upper - lower, LEVEL_DECIMALS)


def reaches_height(upper_m: float, lower_m: float, height_m: float) -> bool:
    """Whether two levels are this far apart as printed, so that typing them changes no answer."""
    excess_m = upper_m - lower_m - height_m
    if abs(excess_m) > HEIGHT_ROUNDING_M:
        return excess_m > 0
    return printed_height(upper_m, lower_m) >= height_m
