"""The chapters on building and running the works, with only what the units call for."""

from collections.abc import Iterator, Sequence

from hydraulics.core.text import _
from reports.document.model import Block, Items, Section, paragraph
from reports.units import UnitReport, Works

AGAINST_SEWAGE = (
    _("Face shield, and a respirator with a filter for hydrogen sulphide"),
    _("Long gloves of PVC or latex, and high rubber boots"),
    _("Long sleeves and trousers, under waterproof overalls and a jacket"),
    _("To enter a chamber: gas detector, blower, air supply, harness and tripod"),
)


def execution_chapters(units: Sequence[UnitReport]) -> Iterator[Section]:
    built = [(unit, works) for unit in units if (works := unit.works())]
    if built:
        yield _construction(built)
    routines = [
        Section(unit.key("maintenance"), unit.title, blocks)
        for unit in units
        if (blocks := unit.maintenance())
    ]
    if routines:
        yield _operation(units, built, routines)


def _construction(built: Sequence[tuple[UnitReport, Works]]) -> Section:
    opening = paragraph(
        _(
            "The works are set out from surveyed bench marks. Buried services are located before "
            "any digging. Excavations are fenced, shored as the ground requires and kept dry, and "
            "the surface is restored afterwards."
        )
    )
    methods = tuple(
        Section(unit.key("construction"), unit.title, (paragraph(*works.construction),))
        for unit, works in built
        if works.construction
    )
    return Section("construction", _("Construction method"), (opening,), methods)


def _operation(
    units: Sequence[UnitReport], built: Sequence[tuple[UnitReport, Works]], routines: list[Section]
) -> Section:
    dry = {unit.id for unit, works in built if not works.holds_sewage}
    has_sewage = any(unit.maintenance() for unit in units if unit.id not in dry)
    opening = paragraph(
        _("The works perform as calculated only if they are operated and kept as described here.")
    )
    sections = [*([_commissioning(built)] if built else []), *routines]
    if safety := tuple(_safety([works for _unit, works in built], has_sewage)):
        sections.append(Section("equipment", _("Protective equipment and tools"), safety))
    return Section("operation", _("Operation and maintenance"), (opening,), tuple(sections))


def _commissioning(built: Sequence[tuple[UnitReport, Works]]) -> Section:
    blocks: list[Block] = [
        paragraph(
            _(
                "Before the works go into service, their sizes and levels are compared with the "
                "design, all that was left from building is removed, and the operators are given "
                "their tools."
            )
        )
    ]
    for unit, works in built:
        if works.commissioning:
            blocks += [
                paragraph(_("At {unit}:", unit=unit.title)),
                Items(tuple(works.commissioning)),
            ]
    return Section("commissioning", _("Commissioning"), tuple(blocks))


def _safety(all_works: Sequence[Works], has_sewage: bool) -> Iterator[Block]:
    if has_sewage:
        yield paragraph(
            _(
                "Sewer chambers are confined spaces that may hold hydrogen sulphide and too little "
                "oxygen. Nobody enters one alone, or before it has been aired and its atmosphere "
                "tested, or without breathing protection and a means of rescue. Whoever handles "
                "sewage or its solids needs:"
            )
        )
        yield Items(AGAINST_SEWAGE)
    if tools := dict.fromkeys(tool for works in all_works for tool in works.equipment):
        yield paragraph(_("These tools are kept at hand:"))
        yield Items(tuple(tools))
