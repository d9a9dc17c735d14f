"""The checks on any pipe that works as a siphon."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.rounding import round_up
from hydraulics.core.sources import GEOMETRY, ILLUSTRATIVE, SIPHON_LECTURE
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units.siphonage.inputs import Criteria
from hydraulics.units.siphonage.pressures import Station

WARN = Status.WARN
VAPOUR_MARGIN = Rule(
    "vapour_margin", _("Margin over vapour pressure"), "≥", "m", 2, ILLUSTRATIVE, WARN
)
PRACTICAL_HEIGHT = Rule(
    "practical_height", _("Practical height of the crest"), "≤", "m", 2, SIPHON_LECTURE, WARN
)
MAX_VELOCITY = Rule("max_velocity", _("Greatest velocity"), "≤", "m/s", 2, ILLUSTRATIVE, WARN)
REACH = Rule("pipe_length", _("Length against the change in height"), "≥", "m", 2, GEOMETRY, WARN)


def to_the_centimetre(metres_needed: float) -> Quantity:
    return metres(round_up(metres_needed, 0.01))


def if_unmet(checks: Iterable[Check]) -> Iterator[Check]:
    """For checks on the sense of the data, which are not worth a line when they pass."""
    return (check for check in checks if check.status is not Status.PASS)


def more_capacity(
    capacity_lps: float, wanted_lps: float, head_m: float, size_mm: float | None
) -> Text:
    """What would carry the flow: `head_m` on this pipe, or a pipe of `size_mm` if one is listed."""
    head = to_the_centimetre(head_m)
    if size_mm:
        return _(
            "Use a diameter of {size}, or a difference in level of {head}.",
            size=Quantity(size_mm, "mm"),
            head=head,
        )
    return _(
        "No listed diameter carries {flow}. Lay {count} of these pipes side by side, or provide "
        "a difference in level of {head}.",
        flow=litres_per_second(wanted_lps),
        count=ceil(wanted_lps / capacity_lps),
        head=head,
    )


def velocity_check(criteria: Criteria, velocity_mps: float, flow_lps: float) -> Check:
    most = criteria.max_velocity_mps
    remedy = _(
        "Water this fast wears the pipe and scours the outfall. Hold the flow to {flow} with a "
        "valve at the outlet, or use a larger pipe under less head.",
        flow=litres_per_second(flow_lps * min(1, most / velocity_mps)),
    )
    return MAX_VELOCITY.under(criteria, "max_velocity_mps").check(velocity_mps, most, remedy=remedy)


def crest_checks(
    criteria: Criteria, crest_height_m: float, weakest: Station, throttled_lps: float | None
) -> Iterator[Check]:
    """Too small a margin is a warning, and none at all a failure."""
    margin, least = weakest.vapour_margin_m, criteria.min_vapour_margin_m
    drop = to_the_centimetre(least - margin)
    remedy = _("Lower the pipe here by {drop}.", drop=drop)
    if throttled_lps:
        remedy = _(
            "Lower the pipe here by {drop}, or hold the flow to {flow} with a valve at the outlet.",
            drop=drop,
            flow=Quantity(throttled_lps, "L/s"),
        )
    rule = VAPOUR_MARGIN.under(criteria, "min_vapour_margin_m")
    if margin < 0:
        rule = replace(rule, severity=Status.FAIL)
        remedy = _("The water column breaks, and the flow is not reached. {remedy}", remedy=remedy)
    yield rule.check(margin, least, remedy=remedy, subject=Subject(weakest.key, weakest.name))
    yield PRACTICAL_HEIGHT.under(criteria, "max_crest_height_m").check(
        crest_height_m,
        criteria.max_crest_height_m,
        remedy=_(
            "Air comes out of the water and gathers at so high a crest. Lower it by {drop}.",
            drop=to_the_centimetre(crest_height_m - criteria.max_crest_height_m),
        ),
    )


def reach_checks(stations: Sequence[Station]) -> Iterator[Check]:
    for start, end in pairwise(stations):
        reach = _("{start} to {end}", start=start.name, end=end.name)
        yield REACH.check(
            end.length_m - start.length_m,
            abs(end.height_m - start.height_m),
            remedy=_("No pipe climbs or falls more than its length. Check lengths and heights."),
            subject=Subject(f"{start.key}-{end.key}", reach),
        )
