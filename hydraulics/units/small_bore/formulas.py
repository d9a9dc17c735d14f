"""The formulas of the Cynamon system's networks."""

from math import pow, sin, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import equation, formula
from hydraulics.core.quantities import Bore, Flow, Length, Slope, Velocity
from hydraulics.core.sources import CONTINUITY, ENERGY_BALANCE, GEOMETRY
from hydraulics.core.text import _
from hydraulics.physics.friction import FrictionLoss, HazenWilliamsC
from hydraulics.physics.part_full import Angle, Radius
from hydraulics.units.network.formulas import Arriving, Point, SectionFlow, Seepage, Sides
from hydraulics.units.small_bore.criteria import book

People = Annotated[float, Symbol("P", "", _("people in a lot"))]
PerCapita = Annotated[float, Symbol("c", "L/d", _("water used by a person"))]
Occupancy = Annotated[float, Symbol("f_o", "", _("share of the length with lots"))]
Frontage = Annotated[float, Symbol("t", "m", _("frontage of a lot"))]
SideRate = Annotated[float, Symbol("q", "L/s·m", _("contribution per metre of one side"))]
Litres = Annotated[float, Symbol("Q_j", "L/s", _("flow at the downstream end"))]

Ground = Annotated[float, Symbol("z_t", "m", _("ground level"), 3)]
Cover = Annotated[float, Symbol("r", "m", _("least cover"))]
Outfall = Annotated[float, Symbol("z_l", "m", _("highest water at the outfall"), 3)]
PlantLoss = Annotated[float, Symbol("h_ETE", "m", _("head loss in the plant"))]
Head = Annotated[float, Symbol("H", "m", _("available head"))]
Reserve = Annotated[float, Symbol("H_r", "m", _("head kept in reserve"))]
Path = Annotated[float, Symbol("L_p", "m", _("length of the path to the outlet"))]
Gradient = Annotated[float, Symbol("I_d", "m/m", _("available head per metre"))]
Share = Annotated[float, Symbol("h_d", "m", _("section's share of the head"))]

Tourasse = Annotated[float, Symbol("A_T", "", _("Tourasse's coefficient, in m/km at 1 L/s"))]
Bazin = Annotated[float, Symbol("n_B", "", _("Bazin's coefficient"))]
Chezy = Annotated[float, Symbol("C_h", "", _("Chézy's coefficient"))]
GroundSlope = Annotated[float, Symbol("I_t", "m/m", _("slope of the ground"))]
GreatestSlope = Annotated[float, Symbol("I_max", "m/m", _("greatest slope"))]
GreatestVelocity = Annotated[float, Symbol("V_max", "m/s", _("greatest velocity"))]
GreatestDepth = Annotated[float, Symbol("p_max", "m", _("greatest depth"))]
Spacing = Annotated[float, Symbol("L_max", "m", _("greatest distance between two steps"))]
Pieces = Annotated[float, Symbol("m", "", _("number of steps"))]
StepHeight = Annotated[float, Symbol("d", "m", _("height of each step"))]


@formula(book("11"))
def lot_rate(
    people: People, per_capita: PerCapita, occupancy: Occupancy, frontage: Frontage
) -> SideRate:
    return people * per_capita * occupancy / (86400 * frontage)


@formula(CONTINUITY)
def section_flow(
    arriving: Arriving, point: Point, rate: SideRate, sides: Sides, seepage: Seepage, length: Length
) -> SectionFlow:
    return arriving + point + (rate * sides + seepage / 1000) * length


@formula(book("11"))
def head_over_outfall(ground: Ground, cover: Cover, outfall: Outfall, loss: PlantLoss) -> Head:
    return ground - cover - outfall - loss


@formula(book("4.1"))
def head_gradient(head: Head, reserve: Reserve, path: Path) -> Gradient:
    return (head - reserve) / path


@formula(ENERGY_BALANCE)
def head_share(gradient: Gradient, length: Length) -> Share:
    return gradient * length


@formula(book("4.1"))
def tourasse_coefficient(coefficient: HazenWilliamsC, bore: Bore) -> Tourasse:
    """Hazen-Williams, as Table I has it. The book's text misprints the exponent as -487."""
    return 5.8512963 * pow(100 / coefficient, 1.852) / (10**6 * pow(bore, 4.87))


@formula(book("4.1"))
def full_loss(tourasse: Tourasse, flow: Litres, length: Length) -> FrictionLoss:
    return tourasse * pow(flow, 1.852) * (length / 1000)


@formula(book("4.3"))
def chezy_coefficient(n: Bazin, radius: Radius) -> Chezy:
    """Bazin's, which the book calls Darcy's."""
    return 87 / (1 + n / sqrt(radius))


@formula(book("4.3"))
def chezy_velocity(chezy: Chezy, radius: Radius, slope: Slope) -> Velocity:
    return chezy * sqrt(radius * slope)


@equation(book("4.3"))
def uniform_flow(
    angle: Angle, flow: Flow, bore: Bore, slope: Slope, n: Bazin
) -> tuple[float, float]:
    """Chézy-Bazin, with the area and the hydraulic radius written out."""
    return (
        flow / sqrt(slope),
        87
        * bore**3
        * (angle - sin(angle)) ** 2
        / (32 * angle * (n + sqrt(bore * (angle - sin(angle)) / (4 * angle)))),
    )


@formula(book("4.3"))
def greatest_slope(velocity: GreatestVelocity, chezy: Chezy, radius: Radius) -> GreatestSlope:
    return velocity**2 / (chezy**2 * radius)


@formula(GEOMETRY)
def step_spacing(
    depth: GreatestDepth, cover: Cover, bore: Bore, ground: GroundSlope, slope: GreatestSlope
) -> Spacing:
    """The book's template (section 4.4). Its formula in section 12 forgets the ground's slope."""
    return (depth - cover - bore) / (ground - slope)


@formula(GEOMETRY)
def step_height(
    ground: GroundSlope, slope: GreatestSlope, length: Length, pieces: Pieces
) -> StepHeight:
    return (ground - slope) * length / pieces
