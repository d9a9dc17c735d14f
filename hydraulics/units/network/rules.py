"""The checks on a network. They read only the results, so design and verification share them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.flows import Inflow
from hydraulics.core.sources import NBR_9649, PRACTICE, PROJECT_CRITERION, SAO_JOAO
from hydraulics.core.text import _
from hydraulics.units.basin import BasinResults
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.figures import at_other_slopes
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.laying import ceiling_of, cover_of
from hydraulics.units.network.layout import Section
from hydraulics.units.network.results import SectionResult
from hydraulics.units.sewers.allowance import (
    all_met,
    at_kindest_slope,
    depth_allowances,
    height_allowance,
    rise_allowance,
)
from hydraulics.units.sewers.layout import Obstacle
from hydraulics.units.sewers.results import LaidSection
from hydraulics.units.sewers.tree import Tree

WARN, FAIL = Status.WARN, Status.FAIL
TRACTIVE = Rule("tractive_stress", _("Tractive stress"), "≥", "Pa", 2, NBR_9649.at("5.1.4"))
DEPTH_RATIO = Rule("depth_ratio", _("Depth ratio y/D"), "≤", "", 2, NBR_9649.at("5.1.6"))
VELOCITY = Rule("velocity", _("Greatest velocity"), "≤", "m/s", 2, NBR_9649.at("5.1.5"))
COVER = Rule("cover", _("Cover"), "≥", "m", 2, PRACTICE)
MAX_DEPTH = Rule("max_depth", _("Greatest depth"), "≤", "m", 2, PRACTICE, WARN)
BACKWATER = Rule("backwater", _("Backwater"), "≤", "m", 3, NBR_9649)
SPACING = Rule("spacing", _("Manhole spacing"), "≤", "m", 1, PRACTICE, WARN)
FALLING = Rule(
    "falling_diameter", _("Diameter against those arriving"), "≥", "mm", 0, SAO_JOAO, WARN
)
MIN_DIAMETER = Rule("min_diameter", _("Least diameter"), "≥", "mm", 0, SAO_JOAO)
SLOPE = Rule("slope", _("Slope"), ">", "m/m", 5, PRACTICE)
OBSTACLE = Rule("obstacle", _("Top of the pipe at an obstacle"), "≤", "m", 3, PROJECT_CRITERION)
INFILTRATION = Rule(
    "infiltration_twice", _("Infiltration counted twice"), "≤", "L/s", 2, PRACTICE, WARN
)
LAST_STAGE = Rule("last_stage_flow", _("Inflow of the last stage"), "≥", "L/s", 1, PRACTICE, WARN)
# By the field that a verified section lacks. The limit of each is what was proposed for it.
NOT_GIVEN = {
    "diameter_mm": Rule("diameter_given", _("Diameter not given"), "≥", "mm", 0, PROJECT_CRITERION),
    "invert_up_m": Rule(
        "invert_up_given", _("Upstream invert not given"), "≤", "m", 3, PROJECT_CRITERION
    ),
    "invert_down_m": Rule(
        "invert_down_given", _("Downstream invert not given"), "≤", "m", 3, PROJECT_CRITERION
    ),
}

_PROPOSED = _(
    "The section is verified as it is, but this value is blank. The one shown is only a proposal, "
    "and the other checks rest on it. Type the true one."
)
_NO_FALL = _(
    "The pipe is flat or rises, so it has no uniform flow. Check its inverts, or relay it."
)
_SURCHARGED = _("The pipe cannot carry this flow with a free surface. Enlarge it or steepen it.")
_TOO_FULL = _("Use a larger diameter or a steeper slope.")
_TOO_FAST_AND_FULL = _("Above the critical velocity the flow takes in air. Use a larger diameter.")
_STEEPEN = _("Steepen the pipe, or plan its cleaning.")
_FLATTEN = _("Flatten the pipe, with a step at its upstream manhole.")
DEEPEN = _("Lower the pipe, or protect it.")
TOO_DEEP = _("Consider another route, or a pump station.")
BACKS_UP = _(
    "The water stands above that of a section that arrives. Lower this one or, if it exists, keep "
    "the one above it clean."
)
_TOO_LONG = _("Add a manhole along the section.")
NARROWS = _("A smaller pipe after a larger one may block. Use at least the diameter that arrives.")
_TOO_SMALL = _("Use a larger diameter.")
_IN_THE_WAY = _("Lower the pipe, or free its fixed inverts.")
# By rule, or by the case that breaks one, for whatever else holds a section to these rules.
REMEDIES = {
    TRACTIVE.id: _STEEPEN,
    DEPTH_RATIO.id: _TOO_FULL,
    VELOCITY.id: _FLATTEN,
    COVER.id: DEEPEN,
    MAX_DEPTH.id: TOO_DEEP,
    BACKWATER.id: BACKS_UP,
    SPACING.id: _TOO_LONG,
    FALLING.id: NARROWS,
    MIN_DIAMETER.id: _TOO_SMALL,
    SLOPE.id: _NO_FALL,
    "fast": _TOO_FAST_AND_FULL,
    "surcharge": _SURCHARGED,
}


def network_checks(
    network: Network,
    criteria: Criteria,
    tree: Tree,
    results: Sequence[SectionResult],
    inflow: Inflow,
) -> Iterator[Check]:
    yield from _inflow_checks(network, inflow)
    rules = SectionRules(criteria)
    obstacles: dict[str, list[Obstacle]] = {}
    for obstacle in network.obstacles:
        obstacles.setdefault(obstacle.section, []).append(obstacle)
    for section, result, arriving in zip(network.sections, results, tree.arriving, strict=True):
        subject = Subject(section.id, section.id)
        for field in network.blanks_in(section):
            yield Check(NOT_GIVEN[field], FAIL, None, getattr(result, field), _PROPOSED, subject)
        yield from rules.of_flow(result, subject)
        yield from rules.of_trench(section, result, subject)
        if arriving:
            yield from rules.of_junction(result, [results[index] for index in arriving], subject)
        for obstacle in obstacles.get(section.id, ()):
            top_m = result.invert_up_m - result.slope * obstacle.at_m + result.height_m
            yield OBSTACLE.check(
                top_m,
                ceiling_of(obstacle, criteria),
                remedy=_IN_THE_WAY,
                subject=subject,
                allowance=height_allowance(result, obstacle.at_m / result.length_m),
            )


def _inflow_checks(network: Network, inflow: Inflow) -> Iterator[Check]:
    basins = [sender for sender in inflow.senders if isinstance(sender, BasinResults)]
    # A basin that enters at one manhole has a network of its own, upstream of this one.
    if basins and network.enters_at is None and network.infiltration_lps_per_km:
        remedy = _(
            "The basin's flows already hold infiltration, and this network adds its own. Set one "
            "of the two rates to zero."
        )
        yield INFILTRATION.check(sum(basin.infiltration_lps for basin in basins), 0, remedy=remedy)
    if inflow.flows.max_lps[-1] < inflow.design_lps:
        remedy = _("The network is sized for the last stage, but an earlier one has more flow.")
        yield LAST_STAGE.check(inflow.flows.max_lps[-1], inflow.design_lps, remedy=remedy)


class SectionRules:
    def __init__(self, criteria: Criteria) -> None:
        self.criteria = criteria
        self.tractive = TRACTIVE.under(criteria, "min_tractive_pa")
        self.depth_ratio = DEPTH_RATIO.under(criteria, "max_depth_ratio")
        fast = replace(DEPTH_RATIO, source=NBR_9649.at("5.1.5.1"))
        self.fast_depth_ratio = fast.under(criteria, "fast_depth_ratio")
        self.velocity = VELOCITY.under(criteria, "max_velocity_mps")
        self.cover = {
            "street": COVER.under(criteria, "min_cover_m"),
            "pavement": replace(COVER, source=SAO_JOAO).under(criteria, "pavement_cover_m"),
        }
        self.max_depth = MAX_DEPTH.under(criteria, "max_depth_m")
        self.spacing = SPACING.under(criteria, "max_spacing_m")
        self.backwater = BACKWATER.under(criteria, "ignore_step_m")
        self.min_diameter = MIN_DIAMETER.under(criteria, "min_diameter_mm")

    def of_flow(self, result: SectionResult, subject: Subject) -> Iterator[Check]:
        if not result.allowance:
            return self._of_stream(result, subject)
        checks = list(self._of_stream(result, subject))
        if not all_met(checks):
            others = at_other_slopes(result, self.criteria)
            checks = at_kindest_slope(checks, (list(self._of_stream(o, subject)) for o in others))
        return iter(checks)

    def _of_stream(self, result: SectionResult, subject: Subject) -> Iterator[Check]:
        criteria, no_stream = self.criteria, _SURCHARGED
        if result.slope <= 0:
            no_stream = _NO_FALL
            yield Check(SLOPE, FAIL, result.slope, 0, no_stream, subject)
        least_pa, fullest = criteria.min_tractive_pa, criteria.max_depth_ratio
        if result.tractive_pa is None:
            yield Check(self.tractive, FAIL, None, least_pa, no_stream, subject)
        else:
            yield self.tractive.check(
                result.tractive_pa, least_pa, remedy=_STEEPEN, subject=subject
            )

        initial, final = result.depth_ratio_initial, result.depth_ratio_final
        velocity, critical = result.velocity_final_mps, result.critical_velocity_mps
        if initial is None or final is None or velocity is None or critical is None:
            yield Check(self.depth_ratio, FAIL, None, fullest, no_stream, subject)
            return
        rule, ratio, remedy = self.depth_ratio, max(initial, final), _TOO_FULL
        if velocity > critical and criteria.fast_depth_ratio < fullest:
            rule, fullest, remedy = (
                self.fast_depth_ratio,
                criteria.fast_depth_ratio,
                _TOO_FAST_AND_FULL,
            )
        yield rule.check(ratio, fullest, remedy=remedy, subject=subject)
        yield self.velocity.check(
            velocity, criteria.max_velocity_mps, remedy=_FLATTEN, subject=subject
        )

    def of_trench(
        self, section: Section, result: SectionResult, subject: Subject
    ) -> Iterator[Check]:
        criteria, depth_m = self.criteria, result.max_depth_m
        least_m, of_cover, of_depth = cover_of(section, criteria), 0.0, 0.0
        if result.cover_m < least_m or depth_m > criteria.max_depth_m:
            of_cover, of_depth = depth_allowances(result)
        yield self.cover[section.location].check(
            result.cover_m, least_m, remedy=DEEPEN, subject=subject, allowance=of_cover
        )
        yield self.max_depth.check(
            depth_m, criteria.max_depth_m, remedy=TOO_DEEP, subject=subject, allowance=of_depth
        )
        yield self.spacing.check(
            section.length_m, criteria.max_spacing_m, remedy=_TOO_LONG, subject=subject
        )
        if section.diameter_mm is not None:
            least_mm = criteria.min_diameter_mm
            yield self.min_diameter.check(
                section.diameter_mm, least_mm, remedy=_TOO_SMALL, subject=subject
            )

    def of_junction(
        self, result: SectionResult, arriving: Sequence[SectionResult], subject: Subject
    ) -> Iterator[Check]:
        if check := backwater_check(
            self.backwater, result, arriving, self.criteria.ignore_step_m, subject
        ):
            yield check
        largest_mm = max(before.diameter_mm for before in arriving)
        yield FALLING.check(result.diameter_mm, largest_mm, remedy=NARROWS, subject=subject)


def backwater_check(
    rule: Rule,
    result: LaidSection,
    arriving: Sequence[LaidSection],
    limit_m: float,
    subject: Subject | None = None,
) -> Check | None:
    """None where there are no two water levels to compare."""
    if (rise_m := rise_across(result, arriving)) is None:
        return None
    allowance = rise_allowance(result, arriving) if rise_m > limit_m else 0
    return rule.check(rise_m, limit_m, remedy=BACKS_UP, subject=subject, allowance=allowance)


def rise_across(result: LaidSection, arriving: Sequence[LaidSection]) -> float | None:
    """How far a section's water stands above the lowest that arrives, if both exist."""
    levels = [before.water_down_m for before in arriving if before.water_down_m is not None]
    if not levels or result.water_up_m is None:
        return None
    return max(0.0, result.water_up_m - min(levels))
