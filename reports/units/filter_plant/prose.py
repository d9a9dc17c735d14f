"""The sections on a plant's filters, levels, site and staff."""

from collections.abc import Iterator

from hydraulics.core.text import Listing, Quantity, Text, _, metres, sides
from hydraulics.units.filter_plant import FilterPlant, PlantResults
from hydraulics.units.filter_plant.filters import is_widened
from hydraulics.units.filter_plant.profile import DRAINS_M, GRAVEL_M, WATER_OVER_SAND_M
from reports import units
from reports.document.model import Block, Section, figure_ref, paragraph, table_ref

PlantReport = units.Report[FilterPlant, PlantResults]

OPENING = (
    paragraph(
        _(
            "Cynamon's plant treats the effluent of septic tanks by gravity alone. From the "
            "arrival chamber the sewage rises through a first anaerobic filter of stone, sinks "
            "through a second and rises through a third. It then falls onto a filter of coarse "
            "sand, and leaves by an outlet chamber."
        )
    ),
    paragraph(
        _(
            "The author reports the removal of 99 per cent of the BOD and of the bacteria, of all "
            "parasites and viruses, and of 60 to 80 per cent of the nitrates and phosphates. "
            "These are his claims, and no calculation here rests on them. Whether the effluent "
            "may be released is to be shown by sampling."
        )
    ),
)


def design_sections(report: PlantReport) -> Iterator[Section]:
    yield report.section("stone", _("Stone filters"), *_stone(report))
    yield report.section("sand", _("Sand filter"), _sand(report))
    yield report.section("profile", _("Hydraulic profile"), *_profile(report))
    yield report.section("site", _("Layout and area taken"), *_site(report))
    yield report.section("staff", _("Routine and staff"), *_staff(report))


def _stone(report: PlantReport) -> Iterator[Block]:
    plant, built = report.unit.in_force(), report.results.built
    yield paragraph(
        _(
            "The organic load sets the volume of stone, and the filtration rate sets the area. "
            "Both are empirical: they go from 1 kg/m³·d and 10 m³/m²·d in a cold climate to "
            "twice as much in a hot one. This design takes {load} and {rate}.",
            load=Quantity(plant.load_kg_per_m3_day, "kg/m³·d"),
            rate=Quantity(plant.rate_m3_per_m2_day, "m³/m²·d"),
        ),
        _("The whole flow crosses each filter, so each needs the whole area."),
    )
    yield from report.steps("load")
    yield from report.steps("need")
    yield paragraph(
        _(
            "Each filter is built {sides} inside. The first bed must be at least {least} high, "
            "and each of the others is {drop} lower than the one before. The beds adopted are "
            "{beds}, of no. 4 stone over drains of hollow brick. Smaller stone would clog.",
            sides=sides(built.width_m, built.length_m),
            least=metres(plant.min_first_bed_m),
            drop=metres(plant.drop_m),
            beds=Listing(tuple(map(metres, built.beds_m))),
        ),
        _("The filters are larger than the flow needs, so that beds this high hold the stone.")
        if is_widened(plant, report.results)
        else None,
    )
    yield from report.steps("built")
    yield paragraph(
        _(
            "As built, the filters work at {load} and {rate}.",
            load=Quantity(built.load_kg_per_m3_day, "kg/m³·d", 2),
            rate=Quantity(built.rate_m3_per_m2_day, "m³/m²·d", 1),
        )
    )


def _sand(report: PlantReport) -> Block:
    return paragraph(
        _(
            "The sand filter works at the same rate, and so has the same plan. From its floor up "
            "it holds {drains} of drains, {gravel} of gravel and {sand} of coarse sand, of 1 mm "
            "effective size: {volume} of sand in all.",
            drains=metres(DRAINS_M),
            gravel=metres(GRAVEL_M),
            sand=metres(report.unit.sand_m),
            volume=Quantity(report.results.built.sand_m3, "m³", 2),
        ),
        _(
            "The outlet keeps {water} of water over the sand, which rises by up to {drop} as the "
            "sand fouls. A 100 mm vent airs the chamber, and ends 3 m above the ground.",
            water=metres(WATER_OVER_SAND_M),
            drop=metres(report.unit.drop_m),
        ),
    )


def _profile(report: PlantReport) -> Iterator[Block]:
    yield paragraph(
        _(
            "The water falls by an equal allowance five times: after each stone filter, in the "
            "drop that airs it before the sand, and through the sand."
        )
    )
    yield from report.steps("profile")
    yield paragraph(
        *_levels(report.unit, report.results),
        _(
            "{table} and {figure} give the levels. The drains under the stone are taken to be as "
            "high as those under the sand.",
            table=table_ref("levels"),
            figure=figure_ref("profile"),
        ),
    )
    yield report.table("levels")
    yield report.figures()["profile"]


def _levels(plant: FilterPlant, results: PlantResults) -> Iterator[Text]:
    profile = results.profile
    inlet, outlet = metres(profile.inlet.water_m), metres(profile.outlet.water_m)
    if profile.datum == "inlet":
        yield _(
            "The sewer arrives at level {inlet}, and the effluent leaves at {outlet}.",
            inlet=inlet,
            outlet=outlet,
        )
    if plant.receiving_level_m is None:
        yield _("The level of the receiving water was not given, and so was not checked.")
    else:
        yield _("The receiving water rises to {level}.", level=metres(plant.receiving_level_m))
    if profile.datum == "receiving_water":
        yield _(
            "The plant is set as low as that allows, so the sewer must arrive no lower than "
            "{inlet}.",
            inlet=inlet,
        )
    floor = min(chamber.floor_m for chamber in profile.chambers)
    if plant.ground_m is not None and plant.ground_m > floor:
        yield _(
            "The deepest floor is {depth} below the ground.", depth=metres(plant.ground_m - floor)
        )


def _site(report: PlantReport) -> Iterator[Block]:
    site = report.results.site
    yield paragraph(
        _(
            "The chambers stand in one row ({figure}), {outside} over the walls, which may be "
            "buried under a street or its pavement. Each has a removable cover at ground level. "
            "Under traffic, the slabs must be designed for it.",
            figure=figure_ref("plan"),
            outside=sides(site.width_m, site.length_m),
        ),
        _(
            "A chamber of {sides} beside the stone filters takes their sludge and lets it dry. "
            "The book does not size it, so it is for the engineer to confirm.",
            sides=sides(site.sludge_width_m, site.sludge_length_m),
        ),
    )
    yield from report.steps("site")
    yield report.figures()["plan"]


def _staff(report: PlantReport) -> Iterator[Block]:
    staff = report.results.staff
    yield paragraph(
        _(
            "{table} gives the routine. A crew is one operator and one helper.",
            table=table_ref("routine"),
        ),
        _("It also looks after the septic tanks upstream, which number {tanks}.", tanks=staff.tanks)
        if report.unit.tank_cleanings_per_year
        else None,
    )
    yield report.table("routine")
    yield from report.steps("staff")
    days = Quantity(report.unit.working_days)
    yield paragraph(
        _("One crew is enough, since it can work {days} days a year.", days=days)
        if staff.crews == 1
        else _(
            "At {days} working days a year, that takes {crews} crews, or {people} people.",
            days=days,
            crews=staff.crews,
            people=staff.people,
        )
    )
