"""How the plant is to be run and kept."""

from hydraulics.core.text import _
from hydraulics.units.filter_plant import PlantResults
from reports.document.model import Block, Items, paragraph


def maintenance_blocks(results: PlantResults) -> tuple[Block, ...]:
    lead = _(
        "A staff of {people} keeps the plant, by the following routine:",
        people=results.staff.people,
    )
    tasks = (
        _(
            "Every three months, or sooner if the water over the sand reaches its highest level, "
            "rake off the dirty sand and make up the layer with clean sand."
        ),
        _(
            "Once a year, clear last year's dry sludge from its chamber. Then lift the upright "
            "pipe of each stone filter to let its sludge out, and put it back."
        ),
        _("At each visit, clear the channels and the vent, and sample the effluent."),
        _("Keep the septic tanks to their calendar: sludge that escapes them clogs the stone."),
    )
    return paragraph(lead), Items(tasks)
