"""A small-bore network's tables."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.sources import CYNAMON, NBR_9649
from hydraulics.core.text import Listing, Quantity, Span, Text, _
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.small_bore import Section, SectionResult, SmallBore, SmallBoreResults
from hydraulics.units.small_bore.layout import REGIME_WORDS
from hydraulics.units.small_bore.results import Comparison
from reports.document.tables import with_total
from reports.units.sewers.columns import FIGURES as GRAVITY_FIGURES
from reports.units.small_bore.comparison import DESIGNS, MEASURES

FIGURES = {
    **{key: column for key, column in GRAVITY_FIGURES.items() if key.endswith("_m")},
    "diameter_mm": replace(GRAVITY_FIGURES["diameter_mm"], heading=_("D"), decimals=1),
    "slope": GRAVITY_FIGURES["slope"],
    "flow_lps": Column(_("Q"), "L/s", 3),
    "velocity_mps": Column(_("V"), "m/s", 3),
    "depth_ratio": Column(_("y/D"), "", 2),
    "head_loss_m": Column(_("Loss"), "m", 3),
    "share_m": Column(_("Loss allowed"), "m", 3),
}
KEY_TO_SHEET = _(
    "GL, IL and WL are the levels of the ground, the invert and the water, which in a full pipe is "
    "its grade line. “Loss” is the head that friction takes, and “Loss allowed” the most that a "
    "full pipe may lose. The water falls by more than the loss where the pipe has steps, or lies "
    "higher than its flow needs. A step in the remarks is at the downstream end. A dash marks a "
    "value that does not exist."
)
MANHOLE_KINDS = {
    "TIL": _("TIL, inspection and cleaning pipe"),
    "CP": _("CP, passage box"),
    "CR": _("CR, pressure-break box"),
    "TV": _("TV, sealed TIL of a collector under pressure"),
}


def remarks(section: Section, result: SectionResult) -> Iterator[Text]:
    yield REGIME_WORDS[result.regime]
    if result.slope_reason is Reason.SLOPE_FORMULA:
        yield _("for the least velocity")
    if result.added_tils:
        yield _("added TILs: {count}", count=result.added_tils)
    if section.point_lps:
        yield _("point flow {flow}", flow=Quantity(section.point_lps))
    if section.flushed:
        yield _("flushing siphons")


def outlets(results: SmallBoreResults) -> Table:
    columns = (
        Column(_("Outlet")),
        Column(_("Head counted from")),
        Column(_("Flow"), "L/s", 3),
        Column(_("Path"), "m", 2),
        Column(_("Available head"), "m", 3),
        Column(_("Head per metre"), "m/m", 6),
        Column(_("Head spent"), "m", 3),
        Column(_("Water level"), "m", 3),
    )
    rows = tuple(
        (
            name,
            o.governing,
            o.flow_lps,
            o.path_m,
            o.available_head_m,
            o.gradient,
            o.spent_head_m,
            o.water_m,
        )
        for name, o in results.outlets.items()
    )
    return Table(_("Flow and head at the outlets"), columns, rows)


def by_regime(results: SmallBoreResults) -> Table:
    groups: dict[str, dict[float, list[SectionResult]]] = {regime: {} for regime in REGIME_WORDS}
    for result in results.sections.values():
        groups[result.regime].setdefault(result.diameter_mm, []).append(result)
    rows: list[tuple[Cell, ...]] = [
        (
            REGIME_WORDS[regime],
            Quantity(size),
            len(by_size[size]),
            sum(result.length_m for result in by_size[size]),
            max(result.max_depth_m for result in by_size[size]),
        )
        for regime, by_size in groups.items()
        for size in sorted(by_size)
    ]
    rows.append((_("Total"), "", len(results.sections), results.length_m, results.max_depth_m))
    columns = (
        Column(_("Regime")),
        Column(_("Diameter"), "mm", 0),
        Column(_("Sections"), decimals=0),
        Column(_("Total length"), "m", 2),
        Column(_("Greatest depth"), "m", 2),
    )
    return with_total(Table(_("Summary by regime and diameter"), columns, tuple(rows)))


def manhole_counts(results: SmallBoreResults) -> Table:
    counts = Counter(manhole.kind for manhole in results.manholes.values())
    rows = [(words, counts[kind]) for kind, words in MANHOLE_KINDS.items()]
    rows += [
        (_("TIL added at a step"), sum(result.added_tils for result in results.sections.values())),
        (_("Pressure-break box of a house connection"), len(results.connections)),
    ]
    columns = (Column(_("Kind")), Column(_("Number"), decimals=0))
    return Table(_("TILs and boxes"), columns, tuple(row for row in rows if row[1]))


def steps(results: SmallBoreResults) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for name, result in results.sections.items():
        for number, reach in enumerate(result.pieces() if result.regime == "steep" else ()):
            depth_m = result.ground_at(reach.from_m) - reach.invert_up_m
            rows.append(("" if number else name, *reach, depth_m))
    columns = (
        Column(_("Section")),
        Column(_("Starts at"), "m", 2),
        Column(_("Ends at"), "m", 2),
        Column(_("Upstream invert"), "m", 3),
        Column(_("Downstream invert"), "m", 3),
        Column(_("Upstream depth"), "m", 2),
    )
    note = _("Distances are from the section's upstream end. A TIL stands at each start.")
    return Table(_("Reaches of the stepped sections"), columns, tuple(rows), note)


def connections(network: SmallBore, results: SmallBoreResults) -> Table:
    columns = (
        Column(_("Connection")),
        Column(_("Section")),
        Column(_("Length"), "m", 2),
        Column(_("Flow"), "L/s", 2),
        Column(_("Diameter"), "mm", 0),
        Column(_("Velocity"), "m/s", 2),
        Column(_("Head loss"), "m", 3),
        Column(_("Fall to the collector"), "m", 3),
    )
    rows = tuple(
        (
            c.id,
            c.section,
            c.length_m,
            c.flow_lps,
            Quantity(r.diameter_mm),
            r.velocity_mps,
            r.head_loss_m,
            r.fall_m,
        )
        for c, r in zip(network.connections, results.connections.values(), strict=True)
    )
    return Table(_("House connections under pressure"), columns, rows)


def comparison(both: Comparison) -> Table:
    designs = (both.small_bore, both.conventional)
    measures = MEASURES | {
        "shored_m": (_("Sections over 1.25 m in mean depth"), "m", 0),
        "manholes": (_("Manholes (PV)"), "", 0),
    }
    sizes = (list(works.pipe_m_by_mm) for works in designs)
    rows: list[tuple[Cell, ...]] = [
        (
            _("Diameters"),
            *(Listing((Span(s[0], s[-1]) if s[1:] else s[0], "mm"), " ") for s in sizes),
        )
    ]
    rows += (
        (label, *(Quantity(getattr(works, key), unit, decimals) for works in designs))
        for key, (label, unit, decimals) in measures.items()
    )
    rows.append((_("Criteria"), CYNAMON, NBR_9649))
    columns = (Column(_("Item")), *(Column(name, decimals=0) for _colour, name in DESIGNS))
    return Table(_("Comparison with a conventional network"), columns, tuple(rows))
