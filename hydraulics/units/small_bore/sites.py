"""What each section is laid into, and the regime that suits it."""

from collections.abc import Sequence
from dataclasses import dataclass

from hydraulics.core.rounding import round_up
from hydraulics.units.sewers.allowance import slope_allowance, slopes_within
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.sewers.results import LaidSection
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.layout import Section
from hydraulics.units.small_bore.pipe import Catalogue, Pipe

# A ground slope that misses the head's only by rounding still serves.
_ROUNDING = 1e-9
SLOPE_STEP = 0.0001


@dataclass(slots=True)
class Site:
    """The tops are the highest that the pipe's crown may lie at each end.

    `entry_cover_m` is the greatest of its own cover and those of the sections that arrive. One
    that `is_sealed` starts at a closed joint of a collector under pressure. `gradient` is its
    share of the head per metre, and `head_m` all that may be spent from its start to the outlet.
    `least_slope` is that of a section that would otherwise be too slow, and else None.
    `carried_pipe` is that of a level section, if head is carried on.
    """

    section: Section
    pipes: Sequence[Pipe]
    flow_lps: float
    ground_up_m: float
    ground_down_m: float
    cover_m: float
    entry_cover_m: float
    top_up_m: float
    top_down_m: float
    ground_slope: float
    outlet: str
    to_outlet_m: float
    is_sealed: bool
    gradient: float = 0
    head_m: float = 0
    regime: str = ""
    least_slope: float | None = None
    row: int = 0
    carried_pipe: Pipe | None = None

    @property
    def entry_m(self) -> float:
        """The highest level at which the sewage can reach its start."""
        return self.ground_up_m - self.entry_cover_m

    @property
    def share_m(self) -> float:
        return self.gradient * self.section.length_m

    def slope_for(self, diameter_mm: float, velocity_mps: float) -> float:
        """The least, as it would be set out, that gives its flow this velocity in that pipe."""
        pipe = next(pipe for pipe in self.pipes if pipe.diameter_mm == diameter_mm)
        return round_up(pipe.slope_for(self.flow_lps, velocity_mps), SLOPE_STEP)

    @property
    def fixed_slope(self) -> float | None:
        by_inverts = self.section.slope_by_inverts
        return self.section.slope if by_inverts is None else by_inverts

    def pipe_of(self, laid: LaidSection) -> Pipe:
        return next(pipe for pipe in self.pipes if pipe.diameter_mm == laid.diameter_mm)


def survey(
    network: SmallBore, tree: Tree, catalogue: Catalogue, flows_lps: Sequence[float]
) -> list[Site]:
    ground = {manhole.id: manhole.ground_m for manhole in network.manholes}
    sites: dict[int, Site] = {}
    sealed = _sealed(network, tree)
    covers = [network.criteria.cover_at(section.location) for section in network.sections]
    for index in reversed(tree.downward):
        section, following = network.sections[index], tree.next[index]
        after = None if following is None else sites[following]
        cover_m = covers[index]
        up_m, down_m = ground[section.start], ground[section.end]
        slope = (up_m - down_m) / section.length_m
        least_mm = _least_diameter_mm(section, slope, network, catalogue)
        sites[index] = Site(
            section,
            catalogue.choices(section.diameter_mm, least_mm),
            flows_lps[index],
            up_m,
            down_m,
            cover_m,
            max([cover_m, *(covers[before] for before in tree.arriving[index])]),
            up_m - cover_m,
            down_m - cover_m,
            slope,
            after.outlet if after else section.end,
            section.length_m + (after.to_outlet_m if after else 0),
            index in sealed,
            row=index,
        )
    return [sites[index] for index in range(len(sites))]


def _least_diameter_mm(
    section: Section, ground_slope: float, network: SmallBore, catalogue: Catalogue
) -> float:
    regime = section.regime or network.regime
    may_be_steep = regime == "auto" and ground_slope > catalogue.listed[0].max_slope
    if may_be_steep or regime in ("steep", "pressure"):
        return network.criteria.steep_diameter_mm
    return network.criteria.min_diameter_mm


def _sealed(network: SmallBore, tree: Tree) -> set[int]:
    """A collector under pressure is open to the air, in a box, wherever anything joins it."""
    sections = network.sections
    joined = {connection.section for connection in network.connections}
    return {
        index
        for index, (section, arriving) in enumerate(zip(sections, tree.arriving, strict=True))
        if section.regime == "pressure"
        and [sections[before].regime for before in arriving] == ["pressure"]
        and not (section.break_box or section.point_lps or section.id in joined)
        and section.start != network.enters_at
    }


def choose_regime(site: Site, usual: str) -> str:
    """The one asked for, or else "level", or else "auto" for a free surface, stepped if need be.

    The ground serves if it falls as fast as the head allows, or if a free surface on it needs no
    larger a pipe than a full one would.
    """
    asked = site.section.regime or usual
    if asked != "auto":
        return asked
    by_ground, slope = _regime_at(site, site.ground_slope), site.fixed_slope
    if slope is None:
        return by_ground
    # The rounding of a typed slope is no reason for another regime.
    slopes = slopes_within(slope, slope_allowance(site.section, slope, Reason.GIVEN))
    is_same = any(_regime_at(site, each) == by_ground for each in slopes)
    return by_ground if is_same else _regime_at(site, slope)


def _regime_at(site: Site, slope: float) -> str:
    flow = site.flow_lps
    if slope >= site.gradient * (1 - _ROUNDING):
        return "auto"
    full = next((p for p in site.pipes if p.loss_m(flow, 1) <= site.gradient), site.pipes[-1])
    return "auto" if full.carries(flow, slope) else "level"
