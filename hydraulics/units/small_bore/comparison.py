"""The same layout as a conventional gravity network, and what each design takes to build."""

from collections import defaultdict
from collections.abc import Sequence

from hydraulics.units import network as gravity
from hydraulics.units.network.flows import Loading as GravityLoading
from hydraulics.units.network.flows import NetworkFlows
from hydraulics.units.network.laying import lay_network
from hydraulics.units.network.totals import manhole_results
from hydraulics.units.sewers.results import LaidSection, ManholeResult
from hydraulics.units.sewers.totals import trench_width_m
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.flows import Loading
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.results import Comparison, Works
from hydraulics.units.takeoff.assumptions import SHORED_BELOW_M

# Raw sewage has the peaks that septic tanks smooth out: the usual K2, and K1·K2.
PEAK_FACTOR, MAX_FACTOR = 1.5, 1.8


def compare(
    network: SmallBore, tree: Tree, loading: Loading, laid: Sequence[LaidSection]
) -> Comparison:
    _sections, conventional, manholes = lay_conventional(network, tree, loading)
    return Comparison(
        _works(laid, 0), _works(conventional, sum(m.kind == "PV" for m in manholes.values()))
    )


def lay_conventional(
    network: SmallBore, tree: Tree, loading: Loading
) -> tuple[Sequence[gravity.Section], Sequence[LaidSection], dict[str, ManholeResult]]:
    """By NBR 9649 with every default, and with nothing fixed."""
    blank = gravity.Section.model_construct(id="", start="", end="", length_m=0)
    sections = tuple(
        blank.model_copy(
            update={
                "id": s.id,
                "start": s.start,
                "end": s.end,
                "length_m": s.length_m,
                "location": "street" if s.location == "street" else "pavement",
            }
        )
        for s in network.sections
    )
    twin = gravity.Network.model_construct(
        id=network.id, kind="network", manholes=network.manholes, sections=sections
    )
    from_lots = tree.accumulated(
        [loading.lot_rate * s.sides * s.length_m for s in network.sections]
    )

    def peaked(factor: float) -> GravityLoading:
        flows = [
            q + (factor - 1) * lots for q, lots in zip(loading.flows_lps, from_lots, strict=True)
        ]
        return GravityLoading(0, 0, 0, loading.points_lps, flows)

    flows = NetworkFlows({1: peaked(PEAK_FACTOR)}, peaked(MAX_FACTOR), loading.outflow)
    conventional = lay_network(twin, twin.criteria, tree, flows)
    manholes = manhole_results(list(zip(sections, conventional, strict=True)), twin.criteria)
    return sections, conventional, manholes


def _works(laid: Sequence[LaidSection], manholes: int) -> Works:
    """Both designs get the same rule for a trench's width, which does not favour the small pipe."""
    lengths: dict[float, float] = defaultdict(float)
    sides_m2: dict[float, float] = defaultdict(float)
    shored_m = 0.0
    for result in laid:
        if (depth_m := result.mean_depth_m) > 0:
            sides_m2[result.diameter_mm] += result.length_m * depth_m
        lengths[result.diameter_mm] += result.length_m
        shored_m += result.length_m if depth_m > SHORED_BELOW_M else 0
    length_m = sum(lengths.values())
    return Works(
        dict(sorted(lengths.items())),
        sum(size * length for size, length in lengths.items()) / length_m,
        sum(sides_m2.values()) / length_m,
        max(result.max_depth_m for result in laid),
        sum(side_m2 * trench_width_m(size) for size, side_m2 in sides_m2.items()),
        shored_m,
        manholes,
    )
