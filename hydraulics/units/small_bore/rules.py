"""The checks on a small-bore network."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.flows import Inflow
from hydraulics.core.printed import HEIGHT_ROUNDING_M
from hydraulics.core.sources import ILLUSTRATIVE, PRACTICE, PROJECT_CRITERION
from hydraulics.core.text import Quantity, Text, _, metres
from hydraulics.units.basin import BasinResults
from hydraulics.units.network import rules as gravity
from hydraulics.units.sewers.allowance import (
    all_met,
    at_kindest_slope,
    depth_allowances,
    height_allowance,
    outflow_allowance,
    slopes_within,
)
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore import totals
from hydraulics.units.small_bore.criteria import COVER_FIELDS, NARROW_BELOW_MM, book
from hydraulics.units.small_bore.head import Budget
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.open_pipes import add_stream
from hydraulics.units.small_bore.pipe import DRY_BELOW_LPS, Catalogue
from hydraulics.units.small_bore.results import (
    ConnectionResult,
    Outlet,
    SectionResult,
    SmallBoreResults,
)
from hydraulics.units.small_bore.sites import Site

WARN, FAIL = Status.WARN, Status.FAIL
MIN_VELOCITY = Rule("min_velocity", _("Least velocity"), "≥", "m/s", 3, book("7"))
VELOCITY = replace(gravity.VELOCITY, source=book("4.1"))
DEPTH_RATIO = replace(gravity.DEPTH_RATIO, source=book("4.3"))
HEAD_LOSS = Rule("head_loss", _("Head loss within its share"), "≤", "m", 3, book("4.1"))
PRESSURE = Rule("pressure", _("Greatest pressure"), "≤", "m", 1, ILLUSTRATIVE)
MIN_DIAMETER = replace(gravity.MIN_DIAMETER, source=book("7"))
COVER = replace(gravity.COVER, source=book("7"))
MAX_DEPTH = replace(gravity.MAX_DEPTH, source=book("4.4"))
SPACING = Rule("spacing", _("TIL spacing"), "≤", "m", 1, book("4.4"), WARN)
BACKWATER = replace(gravity.BACKWATER, source=book("4.4"))
FALLING = replace(gravity.FALLING, source=PRACTICE)
HEAD = Rule("available_head", _("Head spent"), "≤", "m", 3, book("4.1"))
CONNECTION = Rule("connection_head", _("Loss in a house connection"), "≤", "m", 3, book("6"))
LOTS_TWICE = Rule("lots_twice", _("Lots counted twice"), "≤", "L/s", 2, PRACTICE, WARN)

_NO_FLOW = _("Nothing flows in it. Give it a contributing side or a point flow, or remove it.")
_TOO_FAST = _("Let its regime be chosen, or make it steep, so that it is laid in steps.")
_TOO_FAST_FULL = _("Use a larger diameter.")
_TOO_FULL = _("Add a larger bore to the list, or free a fixed diameter, or give more head.")
_NO_FALL = _("The pipe is flat or rises, so it has no free surface. Make it level, or relay it.")
_BURSTS = _("Break the pressure with a box further up, or use a stronger pipe and raise the limit.")
_TOO_SMALL = _("Take this bore off the list, or fix a larger one.")
_TOO_LONG = _("Add a TIL along the section.")


def small_bore_checks(
    network: SmallBore, tree: Tree, sites: Sequence[Site], results: SmallBoreResults, inflow: Inflow
) -> Iterator[Check]:
    has_basin = any(isinstance(sender, BasinResults) for sender in inflow.senders)
    if has_basin and network.enters_at is None and results.population:
        remedy = _(
            "A basin's flow is spread here as well as that of the lots. If they are the same "
            "people, set the people in a lot to zero."
        )
        yield LOTS_TWICE.check(inflow.design_lps, 0, remedy=remedy)
    laid = list(results.sections.values())
    yield from _network_checks(network, tree, sites, laid, results.outlets, results.connections)


def unmet_checks(
    network: SmallBore,
    tree: Tree,
    budgets: Mapping[str, Budget],
    sites: Sequence[Site],
    laid: Sequence[SectionResult],
) -> set[tuple[str, Subject | None, Status]]:
    """Those of a trial laying, to compare with another's."""
    sections = {site.section.id: result for site, result in zip(sites, laid, strict=True)}
    outlets = dict(totals.outlet_results(network, tree, budgets, sections))
    connections = totals.connection_results(network, sections, Catalogue(network))
    checks = _network_checks(network, tree, sites, laid, outlets, connections)
    return {(c.rule.id, c.subject, c.status) for c in checks if c.status is not Status.PASS}


def _network_checks(
    network: SmallBore,
    tree: Tree,
    sites: Sequence[Site],
    laid: Sequence[SectionResult],
    outlets: Mapping[str, Outlet],
    connections: Mapping[str, ConnectionResult],
) -> Iterator[Check]:
    if network.available_head_m is not None or network.outfall_level_m is not None:
        yield from _head_checks(sites, tree, laid, outlets)
    rules = _SectionRules(network)
    for site, result, arriving in zip(sites, laid, tree.arriving, strict=True):
        subject = Subject(site.section.id, site.section.id)
        yield from rules.of_flow(site, result, subject)
        yield from rules.of_trench(site, result, subject)
        if arriving:
            yield from _junction_checks(site, result, [laid[i] for i in arriving], subject)
    sections = {site.section.id: result for site, result in zip(sites, laid, strict=True)}
    for each in network.connections:
        collector, subject = sections[each.section], Subject(f"connection:{each.id}", each.id)
        allowance = height_allowance(collector, each.at_m / collector.length_m)
        yield from rules.of_connection(connections[each.id], subject, allowance)


def _head_checks(
    sites: Sequence[Site], tree: Tree, laid: Sequence[SectionResult], outlets: Mapping[str, Outlet]
) -> Iterator[Check]:
    """It is only a warning if one collector's steps and depth of open flow can account for it."""
    steps = dict.fromkeys(outlets, 0.0)
    for collector in tree.collectors:
        if free := [laid[index] for index in collector if not laid[index].runs_full]:
            height_m = free[-1].bore_mm / 1000 + sum(result.backwater_step_m for result in free)
            name = sites[collector[0]].outlet
            steps[name] = max(steps[name], height_m)
    allowances = dict.fromkeys(outlets, 0.0)
    for index in tree.last:
        name = sites[index].outlet
        allowances[name] = max(allowances[name], outflow_allowance(laid[index]))
    for name, outlet in outlets.items():
        if outlet.spent_head_m is None:
            continue
        excess_m = outlet.spent_head_m - outlet.available_head_m
        rule, remedy = (
            HEAD,
            _(
                "The sewage arrives {excess} too low. Lower the plant, add a larger bore to the "
                "list, "
                "or free what is fixed. If the ground dips on the way, cross the dip under "
                "pressure.",
                excess=metres(excess_m, 3),
            ),
        )
        if excess_m <= steps[name] + allowances[name]:
            rule, remedy = (
                replace(HEAD, severity=WARN),
                _(
                    "The steps against backwater come on top of the slope, and overspend the head "
                    "by "
                    "{excess}. Keep at least that much more in reserve, or lower the plant.",
                    excess=metres(excess_m, 3),
                ),
            )
        subject = Subject(f"outlet:{name}", name)
        yield rule.check(
            outlet.spent_head_m,
            outlet.available_head_m,
            remedy=remedy,
            subject=subject,
            allowance=allowances[name],
        )


class _SectionRules:
    def __init__(self, network: SmallBore) -> None:
        self.criteria = criteria = network.criteria
        self.max_velocity_mps = network.max_velocity_mps
        self.min_velocity = MIN_VELOCITY.under(criteria, "min_velocity_mps")
        self.velocity = VELOCITY
        if criteria.max_velocity_mps:
            self.velocity = replace(VELOCITY, source=PROJECT_CRITERION)
        self.depth_ratio = DEPTH_RATIO.under(criteria, "max_depth_ratio")
        self.pressure = PRESSURE.under(criteria, "max_pressure_m")
        self.min_diameter = MIN_DIAMETER.under(criteria, "min_diameter_mm")
        self.steep_diameter = MIN_DIAMETER.under(criteria, "steep_diameter_mm")
        self.cover = {place: COVER.under(criteria, field) for place, field in COVER_FIELDS.items()}
        self.max_depth = MAX_DEPTH.under(criteria, "max_depth_m")
        self.narrow_spacing = SPACING.under(criteria, "narrow_spacing_m")
        self.spacing = SPACING.under(criteria, "max_spacing_m")

    def of_connection(
        self, connection: ConnectionResult, subject: Subject, allowance: float
    ) -> Iterator[Check]:
        """`allowance` is that of its fall."""
        remedy = _("The tank lies too low for this pipe. Raise it, or use a larger pipe.")
        if connection.fall_m <= 0:
            remedy = _(
                "The tank is below the collector. Raise it, or join the collector further down."
            )
        yield CONNECTION.check(
            connection.head_loss_m,
            connection.fall_m,
            remedy=remedy,
            subject=subject,
            allowance=allowance,
        )
        # Blocked at its foot, the pipe stands full to the tank.
        limit = self.criteria.max_pressure_m
        yield self.pressure.check(
            max(0, connection.fall_m), limit, remedy=_BURSTS, subject=subject, allowance=allowance
        )

    def of_flow(self, site: Site, result: SectionResult, subject: Subject) -> list[Check]:
        checks = list(self._of_stream(site, result, subject))
        if not result.allowance or result.runs_full or all_met(checks):
            return checks
        others = []
        for slope in slopes_within(result.slope, result.allowance.slope):
            other = replace(result, slope=slope)
            add_stream(other, site.pipe_of(result).stream(result.flow_lps, slope))
            others.append(list(self._of_stream(site, other, subject)))
        return at_kindest_slope(checks, others)

    def _of_stream(self, site: Site, result: SectionResult, subject: Subject) -> Iterator[Check]:
        criteria, ratio, velocity = self.criteria, result.depth_ratio, result.velocity_mps
        if ratio is None or velocity is None:
            remedy = _TOO_FULL if result.slope > 0 else _NO_FALL
            yield Check(self.depth_ratio, FAIL, None, criteria.max_depth_ratio, remedy, subject)
            return
        if not result.runs_full:
            yield self.depth_ratio.check(
                ratio, criteria.max_depth_ratio, remedy=_TOO_FULL, subject=subject
            )
        elif result.share_m is not None and result.head_loss_m is not None:
            yield HEAD_LOSS.check(
                result.head_loss_m,
                result.share_m,
                remedy=_TOO_FULL,
                subject=subject,
                allowance=HEIGHT_ROUNDING_M if result.allowance else 0,
            )
        if not site.section.flushed:
            least = criteria.min_velocity_mps
            check = self.min_velocity.check(velocity, least, remedy=_NO_FLOW, subject=subject)
            if check.status is not Status.PASS and site.flow_lps >= DRY_BELOW_LPS:
                check.message = _why_slow(site, result, least)
            yield check
        remedy = _TOO_FAST_FULL if result.runs_full else _TOO_FAST
        yield self.velocity.check(velocity, self.max_velocity_mps, remedy=remedy, subject=subject)
        if result.pressure_m is not None:
            yield self.pressure.check(
                result.pressure_m,
                criteria.max_pressure_m,
                remedy=_BURSTS,
                subject=subject,
                allowance=depth_allowances(result)[1],
            )

    def of_trench(self, site: Site, result: SectionResult, subject: Subject) -> Iterator[Check]:
        criteria, size = self.criteria, result.diameter_mm
        rule, least_mm = self.min_diameter, criteria.min_diameter_mm
        if site.regime in ("steep", "pressure") or result.regime == "steep":
            rule, least_mm = self.steep_diameter, criteria.steep_diameter_mm
        yield rule.check(size, least_mm, remedy=_TOO_SMALL, subject=subject)
        of_cover, of_depth = depth_allowances(result)
        yield self.cover[site.section.location].check(
            result.cover_m, site.cover_m, remedy=gravity.DEEPEN, subject=subject, allowance=of_cover
        )
        yield self.max_depth.check(
            result.max_depth_m,
            criteria.max_depth_m,
            remedy=gravity.TOO_DEEP,
            subject=subject,
            allowance=of_depth,
        )
        yield (self.narrow_spacing if size < NARROW_BELOW_MM else self.spacing).check(
            result.length_m / (result.added_tils + 1),
            criteria.spacing_for(size),
            remedy=_TOO_LONG,
            subject=subject,
        )


def _why_slow(site: Site, result: SectionResult, least_mps: float) -> Text:
    advice = _(
        "No room for that was found within the head and the levels. Give more head, or fit "
        "flushing siphons to its septic tanks and mark that in the sheet."
    )
    if site.section.fixes_its_fall:
        advice = _(
            "Free its regime, slope and downstream invert, or fit flushing siphons to its septic "
            "tanks and mark that in the sheet."
        )
    return _(
        "For {flow} to run fast enough in {size}, the pipe needs a free surface and a slope of "
        "{slope}. {advice}",
        flow=Quantity(site.flow_lps, "L/s", 3),
        size=Quantity(result.diameter_mm, "mm"),
        slope=Quantity(site.slope_for(result.diameter_mm, least_mps), "m/m", 4),
        advice=advice,
    )


def _junction_checks(
    site: Site, result: SectionResult, arriving: Sequence[SectionResult], subject: Subject
) -> Iterator[Check]:
    backwater = gravity.backwater_check(BACKWATER, result, arriving, 0, subject)
    if backwater and not site.is_sealed:
        yield backwater
    largest_mm = max(before.diameter_mm for before in arriving)
    if site.section.diameter_mm is not None or result.diameter_mm < largest_mm:
        yield FALLING.check(result.diameter_mm, largest_mm, remedy=gravity.NARROWS, subject=subject)
