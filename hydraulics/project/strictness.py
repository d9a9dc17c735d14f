"""Which of a unit's inputs are criteria, and which way each of them is looser."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from math import isclose
from typing import Any

from pydantic.fields import FieldInfo

from hydraulics.core.fields import Default, Model, about, unit_of
from hydraulics.core.unit import Unit
from hydraulics.project.kinds import KINDS


class Looser(Enum):
    LOWER = auto()
    HIGHER = auto()
    EITHER = auto()  # each way eases one check and tightens another

    def holds(self, value: float, reference: float) -> bool:
        if isclose(value, reference, rel_tol=1e-9):
            return False
        return self is Looser.EITHER or (value < reference) == (self is Looser.LOWER)


LOWER, HIGHER, EITHER = Looser
# The fields of a `criteria` model whose names start with neither `min_` nor `max_`, or mislead.
# None marks a field that is a choice, and limits nothing.
DECLARED: dict[str, Looser | None] = {
    **dict.fromkeys(("preset", "diameters_mm", "bresse_k")),
    # More of either raises the tractive stress, and less of either raises the spare capacity.
    **dict.fromkeys(("manning_n", "min_flow_lps"), EITHER),
    **dict.fromkeys(("fast_depth_ratio", "ignore_step_m", "narrow_spacing_m"), HIGHER),
    **dict.fromkeys(("drop_pipe_m", "manhole_depth_m", "box_depth_m"), HIGHER),
    **dict.fromkeys(("pavement_cover_m", "lot_cover_m"), LOWER),
    **dict.fromkeys(("cover_street_m", "cover_pavement_m"), LOWER),
    **dict.fromkeys(("clearance_m", "inlet_clearance_m", "floor_clearance_m"), LOWER),
    **dict.fromkeys(("npsh_margin_m", "tailwater_margin_m", "steep_diameter_mm"), LOWER),
    **dict.fromkeys(("vent_area_ratio", "storm_depth_ratio"), LOWER),
}
# The criteria that each kind keeps among its other inputs. Every kind has an entry.
OUTSIDE_CRITERIA: dict[str, dict[str, Looser]] = {
    "basin": dict.fromkeys(("per_capita_lpd", "return_ratio", "k1", "k2"), LOWER),
    "network": {},
    "small_bore": {"hazen_williams_c": HIGHER, "bazin_n": LOWER},
    "dry_weather_intake": {},
    "pump_station": {"cycle_min": LOWER},
    "existing_station": {},
    "inverted_siphon": {"flotation.safety_factor": LOWER},
    "siphon": {},
    "dam_outlet": {},
    "septic_tank": {
        **dict.fromkeys(("min_width_m", "min_length_ratio", "min_sewer_velocity_mps"), LOWER),
        **dict.fromkeys(("stored_sludge_l", "fresh_sludge_lpd", "freeboard_m"), LOWER),
        **dict.fromkeys(("max_length_ratio", "max_flow_lpd"), HIGHER),
    },
    "filter_plant": {
        **dict.fromkeys(("bod_g_per_person_day", "min_first_bed_m", "sand_m"), LOWER),
        **dict.fromkeys(("load_kg_per_m3_day", "rate_m3_per_m2_day", "max_first_bed_m"), HIGHER),
    },
}


@dataclass(frozen=True, eq=False)
class Criterion:
    """`path` leads to it from the unit, in the project file."""

    path: tuple[str, ...]
    field: FieldInfo
    looser: Looser

    @property
    def name(self) -> str:
        return self.path[-1]

    @property
    def unit(self) -> str:
        return unit_of(self.name, self.field)

    @property
    def usual(self) -> Default | None:
        """Its default, which no preset has touched."""
        if self.field.is_required() or self.field.default is None:
            return None
        return Default(self.field.default, about(self.field).source)

    def counts_in(self, kind: str, data: Mapping[str, Any]) -> bool:
        """Whether the choice that it goes with, if there is one, is made in this unit's data."""
        if not (when := about(self.field).when):
            return True
        return data.get(when[0], KINDS[kind].model.model_fields[when[0]].default) in when[1:]

    def values_in(self, unit: Unit, results: object) -> tuple[float, ...]:
        """What the calculation used: none, one, or several where sections have their own."""
        if not self.counts_in(unit.kind, vars(unit)):
            return ()
        sections = getattr(results, "sections", None)
        if self.name == "manning_n" and sections:
            return tuple(sorted({section.manning_n for section in sections.values()}))
        holder: Model = getattr(unit, self.path[0]) if self.path[1:] else unit
        value = getattr(holder.in_force(), self.name)
        # A unit answers for a criterion that is left blank, as with the material's velocity.
        value = getattr(unit, self.name, None) if value is None else value
        return () if value is None else (value,)


@cache
def criteria_of(kind: str) -> dict[str, Criterion]:
    return {criterion.name: criterion for criterion in _criteria(kind)}


def _criteria(kind: str) -> Iterator[Criterion]:
    fields = KINDS[kind].model.model_fields
    for dotted, way in OUTSIDE_CRITERIA[kind].items():
        *group, name = dotted.split(".")
        beside = type(fields[group[0]].default).model_fields if group else fields
        yield Criterion((*group, name), beside[name], way)
    if "criteria" in fields:
        for name, field in type(fields["criteria"].default).model_fields.items():
            if looser := _direction(name):
                yield Criterion(("criteria", name), field, looser)


def _direction(name: str) -> Looser | None:
    if name in DECLARED:
        return DECLARED[name]
    if name.startswith(("min_", "max_")):
        return LOWER if name.startswith("min_") else HIGHER
    raise LookupError(f"Declare which way the criterion {name} is looser")
