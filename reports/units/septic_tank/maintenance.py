"""How the tank is to be kept."""

from collections.abc import Iterator

from hydraulics.core.text import Quantity, Text, _
from hydraulics.units.septic_tank import SepticTank, TankResults
from reports.document.model import Block
from reports.units import routine_of_upkeep


def maintenance_blocks(tank: SepticTank, results: TankResults) -> tuple[Block, ...]:
    return routine_of_upkeep(_tasks(tank, results))


def _tasks(tank: SepticTank, results: TankResults) -> Iterator[Text]:
    yield _("Keep the covers in sight and within reach, and keep rainwater out of the tank.")
    if sludge := results.sludge:
        yield _(
            "Every {months} months, first shovel out the dry sludge, about {dried}. Then lift the "
            "upright pipe, let out about {volume} of sludge, and put the pipe back.",
            months=12 // tank.discharges_per_year,
            dried=Quantity(sludge.dried_l, "L", 0),
            volume=Quantity(sludge.discharge_l, "L", 0),
        )
        if sludge.lime_kg is None:
            yield _("After each discharge, see that the bed drains.")
        else:
            yield _(
                "Mix {lime} of lime into each discharge. Once it has settled, bail the liquid "
                "back into the tank.",
                lime=Quantity(sludge.lime_kg, "kg", 2),
            )
        yield _(
            "Residents may do this under guidance, but the utility keeps the calendar: sludge "
            "from a neglected tank blocks the sewer."
        )
    else:
        yield _(
            "Every {months} months, have the sludge and scum drawn off and taken to a licensed "
            "site. Leave a little sludge, to seed the digestion.",
            months=Quantity(12 * tank.cleaning_years),
        )
    if results.siphon:
        yield _("At each cleaning, see that the siphon flushes. One that only trickles is fouled.")
