"""What the engineer may settle where a file leaves it open. Blank leaves it to the file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import get_args

from hydraulics.core.text import _
from hydraulics.project.kinds import KINDS, NETWORK_MODELS
from hydraulics.units.sewers.layout import BaseSection

SECTION_MODELS: dict[str, type[BaseSection]] = {
    kind: get_args(model.model_fields["sections"].annotation)[0]
    for kind, model in NETWORK_MODELS.items()
}
ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Windows-1252",
    "cp850": "DOS 850",
    "mac_roman": "Mac Roman",
    "utf-16": "UTF-16",
}
DECIMAL_MARKS = {",": _("Comma: 1.234,5"), ".": _("Point: 1,234.5")}
SLOPE_UNITS = {"m/m": 1.0, "%": 0.01, "m/km": 0.001}
MODES = {
    "design": _("Design around what is given"),
    "verify": _("Verify"),
    "afresh": _("Design afresh, without the diameters and inverts"),
}
ACCUMULATED_FLOWS = {"points": _("Turn into point flows"), "ignore": _("Leave out")}
GROUNDS = {"lowest": _("Keep the lowest"), "highest": _("Keep the highest")}
IGNORE = "ignore"
# The choices that are one word each.
BY_NAME = ("encoding", "decimal_mark", "slope_unit", "mode", "accumulated_flows", "ground")


@dataclass(frozen=True)
class Choices:
    """`columns` gives a meaning, or `IGNORE`, by "header" or by "table:header".

    `parts` are the sheets and layers to read. `stages` is how many the project has, if known.
    `kind` is that of the unit to make, and `coordinate_system` that of its project.
    `results` asks for the columns that another program worked out, too.
    """

    kind: str = "network"
    coordinate_system: str = ""
    encoding: str = ""
    decimal_mark: str = ""
    slope_unit: str = ""
    mode: str = ""
    accumulated_flows: str = ""
    ground: str = ""
    mark_dry_heads: bool = False
    columns: Mapping[str, str] = field(default_factory=dict)
    parts: frozenset[str] | None = None
    stages: int | None = None
    results: bool = False

    @property
    def can_verify(self) -> bool:
        """A kind that has no such mode is always designed around what is given."""
        return "mode" in KINDS[self.kind].model.model_fields
