"""What a column can mean. A meaning that is a key of the project file has that key's name."""

from dataclasses import dataclass
from typing import Literal

from hydraulics.audit.sheet import FIGURES
from hydraulics.core.fields import about
from hydraulics.core.text import Text, _
from hydraulics.units import small_bore
from hydraulics.units.network.layout import Section
from hydraulics.units.sewers.layout import Manhole
from projects.importing.choices import SLOPE_UNITS

FOOT_M = 0.3048


@dataclass(frozen=True, eq=False)
class Measure:
    """`units` turn a header's unit into ours. No true value is above `greatest`."""

    units: dict[str, float]
    greatest: float


_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "km": 1000.0, "ft": FOOT_M}
LENGTH = Measure(_METRES, 20_000)
LEVEL = Measure(_METRES, 9000)
DEPTH = Measure(_METRES, 100)
COORDINATE = Measure({"m": 1.0, "ft": FOOT_M}, 1e8)
DIAMETER = Measure({"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}, 5000)
SLOPE = Measure(SLOPE_UNITS, 1000)
FLOW = Measure({"l/s": 1.0, "m3/s": 1000.0, "m3/h": 1 / 3.6}, 1e6)
PLAIN = Measure({}, 100)
HOUSEHOLDS = Measure({}, 1e6)
VELOCITY = Measure({"m/s": 1.0}, 100)
STRESS = Measure({"pa": 1.0, "kgf/m2": 10.0}, 500)
# Whether a column is in per cent shows in its values, which a spreadsheet may store as fractions.
RATIO = Measure({"%": 1.0, "m/m": 1.0}, 150)


@dataclass(frozen=True)
class Meaning:
    """One without a `measure` is read as text."""

    label: Text
    measure: Measure | None = None
    of: Literal["section", "manhole", "both"] = "section"


_SECTION = {f.alias or name: about(f).label for name, f in Section.model_fields.items()}
_SMALL_BORE = {name: about(f).label for name, f in small_bore.Section.model_fields.items()}
_MANHOLE = {name: about(f).label for name, f in Manhole.model_fields.items()}

MEANINGS = {
    "id": Meaning(_("Name"), of="both"),
    "collector": Meaning(_("Collector")),
    "from": Meaning(_SECTION["from"]),
    "to": Meaning(_SECTION["to"]),
    "length_m": Meaning(_SECTION["length_m"], LENGTH),
    "ground_up_m": Meaning(_("Upstream ground"), LEVEL),
    "ground_down_m": Meaning(_("Downstream ground"), LEVEL),
    "invert_up_m": Meaning(_SECTION["invert_up_m"], LEVEL),
    "invert_down_m": Meaning(_SECTION["invert_down_m"], LEVEL),
    "depth_up_m": Meaning(_("Upstream depth"), DEPTH),
    "depth_down_m": Meaning(_("Downstream depth"), DEPTH),
    "diameter_mm": Meaning(_SECTION["diameter_mm"], DIAMETER),
    "slope": Meaning(_SECTION["slope"], SLOPE),
    "material": Meaning(_SECTION["material"]),
    "manning_n": Meaning(_SECTION["manning_n"], PLAIN),
    "sides": Meaning(_SECTION["sides"], PLAIN),
    "head": Meaning(_SECTION["head"]),
    "existing": Meaning(_SECTION["existing"]),
    "location": Meaning(_SECTION["location"]),
    "stage": Meaning(_SECTION["stage"], PLAIN),
    "regime": Meaning(_SMALL_BORE["regime"]),
    "flushed": Meaning(_SMALL_BORE["flushed"]),
    "break_box": Meaning(_SMALL_BORE["break_box"]),
    "remarks": Meaning(_("Remarks")),
    "point_initial_lps": Meaning(_SECTION["point_initial_lps"], FLOW),
    "point_final_lps": Meaning(_SECTION["point_final_lps"], FLOW),
    "flow_initial_lps": Meaning(_("Initial accumulated flow"), FLOW),
    "flow_final_lps": Meaning(_("Final accumulated flow"), FLOW),
    "households_initial": Meaning(_("Initial households"), HOUSEHOLDS),
    "households_final": Meaning(_("Final households"), HOUSEHOLDS),
    "x_up_m": Meaning(_("Upstream X"), COORDINATE),
    "y_up_m": Meaning(_("Upstream Y"), COORDINATE),
    "x_down_m": Meaning(_("Downstream X"), COORDINATE),
    "y_down_m": Meaning(_("Downstream Y"), COORDINATE),
    "ground_m": Meaning(_MANHOLE["ground_m"], LEVEL, "manhole"),
    "invert_m": Meaning(_("Manhole's invert"), LEVEL, "manhole"),
    "depth_m": Meaning(_("Manhole's depth"), DEPTH, "manhole"),
    "x_m": Meaning(_MANHOLE["x_m"], COORDINATE, "manhole"),
    "y_m": Meaning(_MANHOLE["y_m"], COORDINATE, "manhole"),
}
_BY_UNIT = {"m": DEPTH, "L/s": FLOW, "m/s": VELOCITY, "Pa": STRESS, "": RATIO}
# What another program worked out. Only an audit reads these.
RESULTS = {
    key: Meaning(figure.heading, LEVEL if key.startswith("water") else _BY_UNIT[figure.unit])
    for key, figure in FIGURES.items()
    if key not in MEANINGS
}
MEANINGS |= RESULTS
NAMES = ("id", "collector", "from", "to")
GROUNDS = frozenset({"ground_m", "ground_up_m", "ground_down_m"})
