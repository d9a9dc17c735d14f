"""Each section's inverts, and its slope where they do not give it."""

from collections.abc import Mapping, Sequence
from statistics import median

from hydraulics.core.text import _
from projects.importing.choices import SLOPE_UNITS
from projects.importing.columns import Sheet
from projects.importing.manholes import Site
from projects.importing.reading import Reading, some
from projects.importing.records import Record
from projects.importing.vocabulary import unit_in

INVERTS = ("invert_up_m", "invert_down_m")
# Typical slopes above this are more likely percentages than m/m, and below it the reverse.
STEEP = 0.1


def settle_inverts(sections: Sequence[Record], sites: Mapping[str, Site], reading: Reading) -> None:
    drop_placeholders(sections, reading)
    by_depth, by_manhole = {}, {}
    for section in sections:
        values = section.values
        for end, side in (("from", "up"), ("to", "down")):
            invert, depth = f"invert_{side}_m", f"depth_{side}_m"
            if invert in values or not (site := sites.get(values.get(end, ""))):
                continue
            ground = values.get(f"ground_{side}_m", site.ground_m)
            if depth in values and ground is not None:
                values[invert] = round(ground - values[depth], 6)
                by_depth[section.name] = True
            elif site.invert_m is not None:
                values[invert] = site.invert_m
                by_manhole[section.name] = True
    if by_depth:
        reading.note(
            _("Inverts are the ground less the depth in {sections}.", sections=some(by_depth))
        )
    if by_manhole:
        reading.note(
            _("Inverts are those of the manholes in {sections}.", sections=some(by_manhole))
        )


def drop_placeholders(sections: Sequence[Record], reading: Reading) -> None:
    """Programs fill with zeros what they have not designed yet."""
    dropped = []
    for section in sections:
        values = section.values
        zeros = [key for key in ("diameter_mm", "manning_n") if values.get(key) == 0]
        if not values.get("diameter_mm"):
            for keys in (INVERTS, ("depth_up_m", "depth_down_m"), ("written_slope",)):
                zeros += keys if all(values.get(key) == 0 for key in keys) else ()
        for key in zeros:
            del values[key]
        dropped += [section.name] if zeros else []
    if dropped:
        message = _(
            "Zeros in place of a diameter, inverts, a slope or n are taken as blank in {sections}.",
            sections=some(dropped),
        )
        reading.note(message)


def settle_slopes(sections: Sequence[Record], sheets: Sequence[Sheet], reading: Reading) -> None:
    bare = [section for section in sections if "written_slope" in section.values]
    if bare and (unit := slope_unit(bare, sheets, reading)):
        for section in bare:
            section.values["slope"] = round(section.values["written_slope"] * SLOPE_UNITS[unit], 12)
    differing = []
    for section in sections:
        if all(invert in section.values for invert in INVERTS):
            slope = section.values.pop("slope", None)
            if slope is not None and _agrees(section, slope) is False:
                differing.append(section.name)
    if differing:
        message = _(
            "The stated slope is not that of the inverts, which are kept, in {sections}.",
            sections=some(differing),
        )
        reading.note(message)


def _agrees(section: Record, slope: float) -> bool | None:
    """Within what rounding explains. None if the section has no inverts to compare with."""
    up, down, length = map(section.values.get, (*INVERTS, "length_m"))
    if up is None or down is None or not length:
        return None
    return bool(abs(up - down - slope * length) <= 0.011 + 0.02 * abs(up - down))


def slope_unit(sections: Sequence[Record], sheets: Sequence[Sheet], reading: Reading) -> str:
    if reading.choices.slope_unit:
        return reading.choices.slope_unit
    tables = [
        (s.table, s.table.headers[s.columns["slope"]]) for s in sheets if "slope" in s.columns
    ]
    stated = {unit_in(header) for _table, header in tables}
    unit = stated.pop() if len(stated) == 1 else ""
    typical = median(abs(section.values["written_slope"]) for section in sections)
    # A cell formatted as a percentage shows 0.5% and holds 0.005.
    formatted = unit == "%" and typical < STEEP and any(t.from_workbook for t, _h in tables)
    if unit in SLOPE_UNITS and not formatted:
        return str(unit)
    votes = {
        name: sum(bool(_agrees(s, s.values["written_slope"] * factor)) for s in sections)
        for name, factor in SLOPE_UNITS.items()
    }
    best = max(votes, key=votes.__getitem__)
    if votes[best] or (unit is None and typical < STEEP):
        reading.note(_("Slopes are taken to be in {unit}.", unit=best))
        return best
    if all(invert in section.values for section in sections for invert in INVERTS):
        return best
    message = _(
        "The slopes, typically {slope}, may be in m/m, in % or in m/km. Choose their unit.",
        slope=typical,
    )
    reading.fault(message, tables[0][0].name, "slope-unit")
    return ""
