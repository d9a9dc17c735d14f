"""What the exports leave in their files for the importer. It is apart so that it loads quickly."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import quote, unquote

from hydraulics.core.text import _

# The author of a workbook, and the application whose data a drawing's entities carry.
APPLICATION = "Soleira"
# The sheets of a workbook that hold the network itself.
SECTIONS_TITLE, MANHOLES_TITLE = _("Sections"), _("Manholes")
# What a spreadsheet would evaluate on opening a CSV, even behind earlier apostrophes.
LIKE_A_FORMULA = re.compile(r"'*(\s*[=+\-@]|[\t\r])")
# The member of a GeoJSON that names the system which its longitudes and latitudes came from.
SOURCE_SYSTEM = "source_crs"
# Starts a comment that holds what SWMM has no place for. SWMM's editor keeps such a comment, as
# the description of the object below it.
SWMM_NOTE = "soleira"

# A DXF's extended data are strings under this code, of 255 bytes at most.
_STRING, _LONGEST = 1000, 250


def packed(data: Mapping[str, Any]) -> list[tuple[int, str]]:
    """As extended data, in characters to which CAD gives no meaning."""
    given = {key: value for key, value in data.items() if value is not None}
    text = quote(json.dumps(given, separators=(",", ":")), safe='{}":,')
    return [(_STRING, text[at : at + _LONGEST]) for at in range(0, len(text), _LONGEST)]


def unpacked(tags: Iterable[tuple[int, Any]]) -> dict[str, Any]:
    return dict(json.loads(unquote("".join(text for code, text in tags if code == _STRING))))
