"""Darcy's friction factor by a law of the engineer's choice. All in SI units."""

from math import log, log10, pow
from typing import Annotated, Literal

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import Step, formula
from hydraulics.core.quantities import Bore
from hydraulics.core.sources import Source
from hydraulics.core.text import Text, _
from hydraulics.physics import friction
from hydraulics.physics.friction import LAMINAR_REYNOLDS, FrictionFactor, Reynolds, Roughness

Law = Literal["colebrook", "churchill", "haaland", "swamee_jain"]
LAW_NAMES: dict[str, Text] = {
    "colebrook": _("Colebrook-White"),
    "churchill": _("Churchill"),
    "haaland": _("Haaland"),
    "swamee_jain": _("Swamee-Jain"),
}
TURBULENT_REYNOLDS = 4000
MAX_RELATIVE_ROUGHNESS = 0.05

CHURCHILL = Source(_("Churchill's formula (1977)"))
TurbulentTerm = Annotated[float, Symbol("A", "", _("Churchill's term for turbulent flow"))]


@formula(Source(_("Haaland's formula (1983)")))
def haaland(roughness: Roughness, bore: Bore, reynolds: Reynolds) -> FrictionFactor:
    return 1 / (1.8 * log10(pow(roughness / (3.7 * bore), 1.11) + 6.9 / reynolds)) ** 2


@formula(Source(_("Swamee and Jain's formula (1976)")))
def swamee_jain(roughness: Roughness, bore: Bore, reynolds: Reynolds) -> FrictionFactor:
    return 0.25 / log10(roughness / (3.7 * bore) + 5.74 / pow(reynolds, 0.9)) ** 2


# Churchill's own A is the sixteenth power of this, which would print with twenty digits.
@formula(CHURCHILL)
def churchill_term(roughness: Roughness, bore: Bore, reynolds: Reynolds) -> TurbulentTerm:
    return -2.457 * log(pow(7 / reynolds, 0.9) + 0.27 * (roughness / bore))


@formula(CHURCHILL)
def churchill(term: TurbulentTerm, reynolds: Reynolds) -> FrictionFactor:
    return 8 * pow((8 / reynolds) ** 12 + pow(term**16 + (37530 / reynolds) ** 16, -1.5), 1 / 12)


_EXPLICIT = {"haaland": haaland, "swamee_jain": swamee_jain}


def factor_by(law: Law, roughness: float, bore: float, reynolds: float) -> float:
    """Churchill's law spans every regime. The others give way to 64/Re in laminar flow."""
    if law == "churchill":
        return churchill(churchill_term(roughness, bore, reynolds), reynolds)
    if law in _EXPLICIT and reynolds >= LAMINAR_REYNOLDS:
        return _EXPLICIT[law](roughness, bore, reynolds)
    return friction.friction_factor(roughness, bore, reynolds)


def factor_steps(law: Law, roughness: float, bore: float, reynolds: float) -> list[Step]:
    """`factor_by`, as the steps that print it. The last is the factor."""
    caption = _("Friction factor")
    if law == "churchill":
        term = churchill_term.step(_("Auxiliary term"), roughness, bore, reynolds)
        return [term, churchill.step(caption, term.value, reynolds)]
    if law in _EXPLICIT and reynolds >= LAMINAR_REYNOLDS:
        return [_EXPLICIT[law].step(caption, roughness, bore, reynolds)]
    return [friction.factor_step(roughness, bore, reynolds)]
