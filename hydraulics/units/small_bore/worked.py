"""The flows, the head, and one section of each regime worked in full."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from math import isclose

from hydraulics.core.formula import Step
from hydraulics.core.record import Workings
from hydraulics.core.text import _
from hydraulics.physics import part_full
from hydraulics.physics.friction import full_velocity
from hydraulics.units.network.formulas import depth_ratio, invert_down
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore import formulas
from hydraulics.units.small_bore.flows import Loading
from hydraulics.units.small_bore.head import Budget
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.layout import REGIME_WORDS
from hydraulics.units.small_bore.pipe import Pipe
from hydraulics.units.small_bore.results import SectionResult, SmallBoreResults
from hydraulics.units.small_bore.sites import Site

Show = Callable[[Step], float]


def worked_sections(network: SmallBore, results: SmallBoreResults) -> dict[str, str]:
    """By regime: the one asked for, or else the one with most flow."""
    by_flow = sorted(results.sections, key=lambda name: results.sections[name].flow_lps)
    by_flow += [network.worked_section] if network.worked_section else []
    last = {results.sections[name].regime: name for name in by_flow}
    return {regime: last[regime] for regime in REGIME_WORDS if regime in last}


def main_outlet(results: SmallBoreResults) -> str:
    return max(results.outlets, key=lambda name: results.outlets[name].flow_lps)


def show_workings(
    network: SmallBore,
    tree: Tree,
    loading: Loading,
    sites: Sequence[Site],
    budgets: Mapping[str, Budget],
    results: SmallBoreResults,
) -> dict[str, tuple[Step, ...]]:
    workings, lots, names = Workings(), network.lots, list(results.sections)
    step = formulas.lot_rate.step(
        _("Contribution of the lots"),
        lots.people,
        lots.per_capita_lpd,
        lots.occupancy,
        lots.frontage_m,
    )
    workings.show("lots", step)
    _show_head(network, budgets[main_outlet(results)], workings)
    for regime, name in worked_sections(network, results).items():
        index, result = names.index(name), results.sections[name]
        site, show = sites[index], partial(workings.show, regime)
        show(
            formulas.section_flow.step(
                _("Flow"),
                sum(loading.flows_lps[before] for before in tree.arriving[index]),
                loading.points_lps[index],
                loading.lot_rate + loading.spread_rate,
                site.section.sides,
                network.infiltration_lps_per_km,
                result.length_m,
            )
        )
        pipe = next(pipe for pipe in site.pipes if pipe.diameter_mm == result.diameter_mm)
        if regime == "steep":
            _show_steps(network, site, pipe, result, show)
        if result.runs_full:
            _show_full(network, pipe, result, show)
        else:
            _show_open(pipe, result, show)
    return workings.by_topic()


def _show_head(network: SmallBore, budget: Budget, workings: Workings) -> None:
    site = budget.governing
    if network.outfall_level_m is not None:
        step = formulas.head_over_outfall.step(
            _("Available head"),
            site.ground_up_m,
            site.entry_cover_m,
            network.outfall_level_m,
            network.plant_loss_m,
        )
        workings.show("head", step)
    step = formulas.head_gradient.step(
        _("Head per metre"), budget.head_m, network.reserve_m, site.to_outlet_m
    )
    if isclose(step.value, budget.gradient):
        workings.show("gradient", step)


def _show_full(network: SmallBore, pipe: Pipe, result: SectionResult, show: Show) -> None:
    length_m, flow = result.length_m, result.flow_lps
    if result.share_m is not None:
        show(formulas.head_share.step(_("Share of the head"), result.share_m / length_m, length_m))
    coefficient = show(
        formulas.tourasse_coefficient.step(
            _("Hazen-Williams, in Tourasse's form"), network.hazen_williams_c, pipe.bore_m
        )
    )
    show(formulas.full_loss.step(_("Head loss"), coefficient, flow, length_m))
    show(full_velocity.step(_("Velocity"), flow / 1000, pipe.bore_m))


def _show_steps(
    network: SmallBore, site: Site, pipe: Pipe, result: SectionResult, show: Show
) -> None:
    limit, ground = pipe.at_limit, site.ground_slope
    caption = _("Chézy's coefficient at the greatest y/D")
    chezy = show(formulas.chezy_coefficient.step(caption, pipe.bazin_n, limit.radius_m))
    slope = show(
        formulas.greatest_slope.step(
            _("Greatest slope"), network.max_velocity_mps, chezy, limit.radius_m
        )
    )
    depth_m, count = network.criteria.max_depth_m, result.added_tils + 1
    if depth_m > site.cover_m + pipe.bore_m:
        caption = _("Greatest distance between steps")
        show(formulas.step_spacing.step(caption, depth_m, site.cover_m, pipe.bore_m, ground, slope))
    show(formulas.step_height.step(_("Step"), ground, slope, result.length_m, count))


def _show_open(pipe: Pipe, result: SectionResult, show: Show) -> None:
    slope, bore = result.slope, pipe.bore_m
    if not result.reaches:
        show(invert_down.step(_("Downstream invert"), result.invert_up_m, slope, result.length_m))
    stream = pipe.stream(result.flow_lps, slope)
    if not stream or not (angle := stream.angle):
        return
    flow = result.flow_lps / 1000
    show(formulas.uniform_flow.step(_("Uniform flow"), angle, flow, bore, slope, pipe.bazin_n))
    depth = show(part_full.depth_at_angle.step(_("Depth of flow"), angle, bore))
    show(depth_ratio.step(_("Depth ratio y/D"), depth, bore))
    area = show(part_full.wetted_area.step(_("Wetted area"), angle, bore))
    radius = show(part_full.hydraulic_radius.step(_("Hydraulic radius"), area, angle, bore))
    chezy = show(formulas.chezy_coefficient.step(_("Chézy's C"), pipe.bazin_n, radius))
    show(formulas.chezy_velocity.step(_("Velocity"), chezy, radius, slope))
