"""A siphon's pipe, and the searches for its flow and for its bore. All in SI units."""

from dataclasses import dataclass, replace
from math import exp, inf, log, pi

from hydraulics.core.formula import Step
from hydraulics.core.text import _
from hydraulics.physics.friction import LAMINAR_REYNOLDS, full_velocity, reynolds_number
from hydraulics.physics.friction_laws import Law, factor_by
from hydraulics.physics.roots import find_root
from hydraulics.units.siphon import formulas
from hydraulics.units.siphonage.pressures import velocity_head

FIRST_FACTOR = 0.02
_TOLERANCE = 1e-11
_HAIR = 1e-9
_BEYOND_ANY_BORE = 1e5


@dataclass(frozen=True)
class Iteration:
    """One round of the search for a siphon's flow under its head."""

    assumed_factor: float
    """Darcy's friction factor as assumed at the start of this round."""
    flow_lps: float
    """The flow that the head drives with the assumed factor."""
    velocity_mps: float
    """The velocity in the pipe at that flow."""
    reynolds: float
    """The Reynolds number at that flow."""
    friction_factor: float
    """The factor that the chosen law gives at that Reynolds number."""


@dataclass(frozen=True)
class Balance:
    """A flow and its head. One that is `held` sits at the end of laminar flow, between two laws."""

    flow: float
    head: float
    factor: float
    iterations: tuple[Iteration, ...] = ()
    held: bool = False


@dataclass(frozen=True)
class Pipe:
    """`local_losses` is the fittings' equivalent length if `by_length`, and otherwise their ΣK."""

    bore: float
    length: float
    roughness: float
    local_losses: float
    by_length: bool
    viscosity: float
    law: Law

    def of_bore(self, bore_mm: float) -> "Pipe":
        return replace(self, bore=bore_mm / 1000)

    def reynolds(self, flow: float) -> float:
        return reynolds_number(full_velocity(flow, self.bore), self.bore, self.viscosity)

    def kinetic(self, flow: float) -> float:
        return velocity_head(full_velocity(flow, self.bore))

    def resistance(self, factor: float) -> float:
        how = formulas.resistance_by_length if self.by_length else formulas.resistance_by_k
        return how(self.local_losses, factor, self.length, self.bore)

    def resistance_step(self, factor: float) -> Step:
        how = formulas.resistance_by_length if self.by_length else formulas.resistance_by_k
        caption = _("Loss coefficient of the whole siphon")
        return how.step(caption, self.local_losses, factor, self.length, self.bore)

    def carrying(self, flow: float) -> Balance:
        factor = factor_by(self.law, self.roughness, self.bore, self.reynolds(flow))
        return Balance(flow, formulas.head_for(self.resistance(factor), self.kinetic(flow)), factor)

    def under(self, head: float) -> Balance:
        """Assume a factor, find the flow, find that flow's factor, and go round again.

        Between laminar and turbulent flow this can swing for ever. Each round tells on which side
        the answer lies, so there the next factor is taken midway between the two sides.
        """
        if held := self._held_at_transition(head):
            return held
        rounds: list[Iteration] = []
        factor, low, high, last_change = FIRST_FACTOR, 0.0, inf, inf
        for _attempt in range(200):
            flow = formulas.flow_under(head, self.resistance(factor), self.bore)
            velocity, reynolds = full_velocity(flow, self.bore), self.reynolds(flow)
            found = factor_by(self.law, self.roughness, self.bore, reynolds)
            rounds.append(Iteration(factor, 1000 * flow, velocity, reynolds, found))
            change = abs(found - factor)
            if change <= _TOLERANCE * factor:
                return Balance(flow, head, factor, tuple(rounds))
            low, high = (factor, high) if found > factor else (low, factor)
            closing_in = low < found < high and change < last_change / 2
            one_sided = low == 0 or high == inf
            factor, last_change = found if closing_in or one_sided else (low + high) / 2, change
        raise ArithmeticError("The friction factor did not settle")

    def _held_at_transition(self, head: float) -> Balance | None:
        """Where the factor jumps, a head may be too much for one law and short of the next."""
        if self.law == "churchill":
            return None
        flow = LAMINAR_REYNOLDS * self.viscosity * pi * self.bore / 4
        below, above = self.carrying(flow * (1 - _HAIR)), self.carrying(flow * (1 + _HAIR))
        if not below.head <= head <= above.head:
            return None
        share = (head - below.head) / (above.head - below.head)
        return Balance(flow, head, below.factor + share * (above.factor - below.factor), held=True)

    def bore_for(self, flow: float, head: float, least: float) -> float | None:
        """The bore that carries this flow under this head, or None if it is below `least`."""

        def excess(log_bore: float) -> float:
            return log(replace(self, bore=exp(log_bore)).carrying(flow).head / head)

        if excess(log(least)) < 0:
            return None
        return exp(find_root(excess, log(least), log(_BEYOND_ANY_BORE), xtol=1e-12, rtol=1e-13))
