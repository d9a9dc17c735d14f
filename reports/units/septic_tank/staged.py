"""Cynamon's privies: the one that later becomes the tank, and the one for cholera areas."""

from collections.abc import Iterator

from hydraulics.core.text import Quantity, _, metres, sides
from hydraulics.units.septic_tank.dimensions import PIT_DEPTH_M
from hydraulics.units.septic_tank.results import CholeraPrivy, SludgeWorks
from reports.document.model import Block, Items, Section, paragraph
from reports.units.septic_tank.prose import TankReport

_DISINFECTANTS = {"lime": _("lime"), "soda": _("soda")}


def staged_sections(report: TankReport) -> Iterator[Section]:
    results = report.results
    if report.unit.twin_pit_privy and results.sludge:
        title = _("First stage: the twin-pit privy")
        yield report.section("twin_pit", title, *_twin_pit(report, results.sludge))
    if privy := results.cholera_privy:
        yield report.section("cholera", _("Privy for cholera areas"), *_cholera(report, privy))


def _twin_pit(report: TankReport, sludge: SludgeWorks) -> Iterator[Block]:
    results = report.results
    yield paragraph(
        _(
            "Until water is piped into the house, it is served by Cynamon's fermentation privy: "
            "two shallow pits side by side, used in turn. One rests and ferments while the other "
            "fills. It is then emptied and used again, so no fresh waste is handled and the privy "
            "never has to move."
        ),
        _(
            "Pits {depth} deep suit rock and a high water table. On flooded ground they are built "
            "as two tanks above it, with steps up to the privy.",
            depth=metres(PIT_DEPTH_M),
        ),
    )
    yield paragraph(
        _(
            "To serve later as the tank of this chapter, one pit is built watertight, {tank} "
            "inside and {height} high. The other takes the sludge, and so measures at least "
            "{sludge}. Three holes for the future pipes are left ready, and plugged.",
            tank=sides(results.width_m, results.length_m),
            height=metres(results.height_m),
            sludge=sides(sludge.width_m, sludge.length_m),
        ),
        _("When water and the sewer arrive, the privy is converted as follows:"),
    )
    yield Items(
        (
            _("Close the privy's opening over the second pit, leaving a way for the sludge pipe."),
            _("Lead the kitchen's and the bath's water to the tank, through an inspection box."),
            _("Fit the 100 mm sludge pipe between the two pits."),
            _("Make the second pit into the drying bed.")
            if sludge.lime_kg is None
            else _("Seal the second pit, which becomes the sludge chamber."),
            _(
                "Connect the tank's outlet to the sewer with a pipe of {diameter}.",
                diameter=Quantity(report.unit.connection_diameter_mm, "mm"),
            ),
        )
    )


def _cholera(report: TankReport, privy: CholeraPrivy) -> Iterator[Block]:
    yield paragraph(
        _(
            "Where cholera threatens, excreta are disinfected before they leave the privy. The "
            "bowl stands over two boxes, and a disc turned by a handle outside closes one while "
            "the other is in use. It needs no ground, so it also suits camps, boats and vehicles."
        ),
        _(
            "Each box holds {volume}, and is charged with {dose} of {disinfectant}.",
            volume=Quantity(privy.box_l, "L"),
            dose=Quantity(privy.dose_g, "g"),
            disinfectant=_DISINFECTANTS[privy.disinfectant],
        ),
    )
    yield from report.steps("privy")
    yield paragraph(
        _(
            "When a box is full, the handle brings the other into use. When that one is nearly "
            "full, the first is emptied at a safe place and charged again. The disinfectant is "
            "caustic: it is handled with gloves and goggles, and kept away from children."
        )
    )
