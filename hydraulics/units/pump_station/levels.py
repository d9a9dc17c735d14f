"""The order in which a station's levels must stand."""

from collections.abc import Iterator

from hydraulics.core.faults import Fault
from hydraulics.core.text import _, metres

_FLOOR, _LOW, _HIGH = _("the floor"), _("the lowest water level"), _("the highest water level")


def level_faults(
    *,
    floor: float | None,
    low: float | None,
    high: float | None,
    axis: float | None,
    inlet: float | None,
    ground: float | None,
    discharge: float,
) -> Iterator[Fault]:
    """Each level is compared with the nearest one below it that is known."""
    stack = [(_HIGH, high), (_LOW, low), (_FLOOR, floor)]
    for path, level, under in (
        (("well", "min_level_m"), low, stack[2:]),
        (("well", "max_level_m"), high, stack[1:]),
        (("inlet_invert_m",), inlet, stack[2:]),
        (("ground_m",), ground, stack),
        (("ground_m",), ground, [(_("the inlet sewer"), inlet)]),
        (("discharge_level_m",), discharge, stack),
    ):
        known = [(name, below) for name, below in under if below is not None]
        if level is not None and known and level <= known[0][1]:
            name, below = known[0]
            yield Fault(
                path,
                _(
                    "Levels are out of order: this one, {level}, must be above {other}, {limit}.",
                    level=metres(level, 3),
                    other=name,
                    limit=metres(below, 3),
                ),
            )
    if axis is not None and floor is not None and axis < floor:
        message = _(
            "The pump would be below the well's floor, which is at {floor}.", floor=metres(floor, 3)
        )
        yield Fault(("pump_axis_m",), message)
