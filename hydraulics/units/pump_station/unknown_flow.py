"""What cannot be verified while the pumps' flow is unknown."""

from collections.abc import Sequence
from dataclasses import replace

from hydraulics.core.checks import Check, Status
from hydraulics.core.text import _

# The checks whose value or limit follows from the flow that the pumps deliver.
ON_THE_FLOW = frozenset(
    {
        *("min_velocity", "max_velocity", "npsh", "motor_power"),
        *("useful_volume", "starts_per_hour", "submergence"),
        *("grade_line", "pressure", "surge_pressure", "surge_vacuum"),
    }
)
_NOT_VERIFIED = _(
    "Not verified: this pump does not suit the system, so its flow is unknown. Correct that first."
)


def unverified_if_flow_unknown(checks: Sequence[Check]) -> tuple[Check, ...]:
    """Such a pump is calculated at a flow that it does not give, so a pass there proves nothing."""
    if not any(map(_leaves_flow_unknown, checks)):
        return tuple(checks)
    return tuple(
        replace(check, status=Status.WARN, value=None, message=_NOT_VERIFIED)
        if check.status is Status.PASS and check.rule.id in ON_THE_FLOW
        else check
        for check in checks
    )


def _leaves_flow_unknown(check: Check) -> bool:
    at_least_speed = check.subject is not None and check.subject.key == "least_speed"
    of_the_pump = check.rule.id in ("operating_point", "rated_flow", "rated_head")
    return of_the_pump and check.status is Status.FAIL and not at_least_speed
