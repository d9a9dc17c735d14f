"""Whether an export is made in a process of its own, which takes a second or two to start."""

from typing import Any

# The most sections for which each kind of file is made in the web process.
LIGHT_SECTIONS = {".zip": 60, ".docx": 100, ".dxf": 150, ".pdf": 150, ".xlsx": 500}
LIGHT_SECTIONS_OF_TEXT = 2000
LIGHT_UNITS = 6


def has_many_sections(data: dict[str, Any], suffix: str = "") -> bool:
    sections = sum(len(unit.get("sections", ())) for unit in data["units"])
    return sections > LIGHT_SECTIONS.get(suffix, LIGHT_SECTIONS_OF_TEXT)


def has_long_memorial(data: dict[str, Any], suffix: str) -> bool:
    return len(data["units"]) > LIGHT_UNITS or has_many_sections(data, suffix)
