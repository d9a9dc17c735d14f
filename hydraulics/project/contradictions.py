"""Limits of a utility's profile that no design can meet together."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.project.strictness import criteria_of, limits_for
from hydraulics.units.small_bore.criteria import COVER_FIELDS
from hydraulics.units.small_bore.inputs import LEAST_STEP_M

_ROUNDING = 1e-9


@dataclass(frozen=True)
class _Order:
    """`upper` must be at least `room` plus each of `lower` times its factor.

    With `of_defaults` false, it is a contradiction only between limits that are both set.
    """

    lower: Mapping[str, float]
    upper: str
    room: float = 0
    is_strict: bool = False
    of_defaults: bool = True


_ORDERS = {
    "network": [
        _Order({"min_cover_m": 1, "min_diameter_mm": 0.001}, "max_depth_m"),
        _Order({"pavement_cover_m": 1, "min_diameter_mm": 0.001}, "max_depth_m"),
        _Order({"fast_depth_ratio": 1}, "max_depth_ratio", of_defaults=False),
    ],
    "pump_station": [
        _Order({"min_suction_mps": 1}, "max_suction_mps", is_strict=True),
        _Order({"min_delivery_mps": 1}, "max_delivery_mps", is_strict=True),
    ],
    "small_bore": [
        *(_Order({cover: 1}, "max_depth_m", LEAST_STEP_M) for cover in COVER_FIELDS.values()),
        _Order({"min_velocity_mps": 1}, "max_velocity_mps", is_strict=True),
        _Order({"narrow_spacing_m": 1}, "max_spacing_m", of_defaults=False),
    ],
    "inverted_siphon": [
        _Order({"min_mean_velocity_mps": 1}, "max_velocity_mps", is_strict=True),
        _Order({"min_peak_velocity_mps": 1}, "max_velocity_mps", is_strict=True),
        _Order({"min_mean_velocity_mps": 1}, "min_peak_velocity_mps", of_defaults=False),
    ],
    "septic_tank": [_Order({"min_length_ratio": 1}, "max_length_ratio")],
    "filter_plant": [
        _Order({"min_first_bed_m": 1}, "max_first_bed_m"),
        # The third bed is two passages lower than the first, and is built to the centimetre.
        _Order({"drop_m": 2}, "min_first_bed_m", room=0.01),
    ],
}


@dataclass(frozen=True)
class Contradiction:
    """`names` are those of the kind's limits, among the ones that clash, that the utility set."""

    kind: str
    names: tuple[str, ...]
    message: Text


def contradictions(profile: Mapping[str, Mapping[str, float]]) -> Iterator[Contradiction]:
    """A limit that is left blank counts at its default, as it would in a project."""
    for kind, orders in _ORDERS.items():
        own, criteria = limits_for(kind, profile), criteria_of(kind)
        values = {name: c.usual.value for name, c in criteria.items() if c.usual} | own
        for order in orders:
            names = (*order.lower, order.upper)
            if set(names) <= set(values if order.of_defaults else own) and _is_broken(
                order, values
            ):
                message = _(
                    "{upper} leaves no room for {lower}.",
                    upper=_named(kind, order.upper, values, own),
                    lower=Listing(tuple(_named(kind, name, values, own) for name in order.lower)),
                )
                yield Contradiction(kind, tuple(name for name in names if name in own), message)


def _is_broken(order: _Order, values: Mapping[str, float]) -> bool:
    least = order.room + sum(factor * values[name] for name, factor in order.lower.items())
    return values[order.upper] - least < (_ROUNDING if order.is_strict else -_ROUNDING)


def _named(kind: str, name: str, values: Mapping[str, float], own: Mapping[str, float]) -> Text:
    criterion = criteria_of(kind)[name]
    label, value = criterion.label, Quantity(values[name], criterion.unit)
    if name in own:
        return _("“{label}” ({value})", label=label, value=value)
    return _("“{label}” ({value}, by default)", label=label, value=value)
