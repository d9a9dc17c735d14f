"""Where the flow goes at a fork, and what the flows that another program added up become."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from hydraulics.core.text import _
from projects.importing.manholes import Site
from projects.importing.reading import Reading, every, some
from projects.importing.records import Record

# The printed flows that meet at a manhole are each rounded.
ROUNDING_LPS = 0.03


def mark_dry_heads(sections: Sequence[Record], sites: Mapping[str, Site], reading: Reading) -> None:
    """Of a manhole's outlets, the one that leads to the lowest ground keeps its flow."""

    def ground_ahead(section: Record) -> float:
        site = sites.get(section.values.get("to", ""))
        return site.ground_m or 0 if site else 0

    drained, marked = set(), []
    for section in sorted(sections, key=ground_ahead):
        if "from" in section.values and not section.values.get("head"):
            if section.values["from"] in drained:
                section.values["head"] = True
                marked.append(section.name)
            drained.add(section.values["from"])
    if marked:
        reading.note(_("Marked as dry heads: {sections}.", sections=every(marked)))


def settle_flows(sections: Sequence[Record], reading: Reading) -> None:
    given = {key for section in sections for key in section.values}
    households = bool(given & {"households_initial", "households_final"})
    if households:
        reading.note(_("The numbers of households are left out, since they are not flows."))
    stages = [stage for stage in ("initial", "final") if f"flow_{stage}_lps" in given]
    if not stages:
        return
    # Flows that came from households cannot be had again by spreading a basin along the pipes.
    if (reading.choices.accumulated_flows or ("points" if households else "")) != "points":
        reading.note(
            _(
                "The accumulated flows are left out: the network adds up its own. You may choose "
                "to turn them into point flows."
            )
        )
        return
    for stage in stages:
        _as_point_flows(sections, f"flow_{stage}_lps", f"point_{stage}_lps", reading)
    reading.note(
        _(
            "Each section's point flow is its accumulated flow less those that reach it. These are "
            "all the flows: add no inflow or infiltration, or they will count twice."
        )
    )


def _as_point_flows(sections: Sequence[Record], total: str, point: str, reading: Reading) -> None:
    arriving: defaultdict[str | None, float] = defaultdict(float)
    for section in sections:
        arriving[section.values.get("to")] += section.values.get(total, 0)
    if missing := [s.name for s in sections if total not in (*s.values, *s.unreadable)]:
        message = _("There is no accumulated flow for {sections}.", sections=some(missing))
        reading.fault(message, choice="accumulated-flows")
        return
    falling = []
    for section in sections:
        values = section.values
        gain = values.get(total, 0) - (0 if values.get("head") else arriving[values.get("from")])
        values[point] = max(0.0, round(gain, 6))
        falling += [section.name] if gain < -ROUNDING_LPS else []
    if falling:
        message = _(
            "The accumulated flow is less than what arrives in {sections}. They get no point flow, "
            "and so carry more than the file says.",
            sections=some(falling),
        )
        reading.note(message)
