"""What pages show of the review."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import template

from hydraulics.core.checks import Status
from projects.models import Comment, Notice, Revision, User
from projects.review.comments import open_threads_on, open_threads_on_budget
from projects.review.digest import Unmet
from projects.review.misses import Worsening
from projects.review.verification import standing_of
from projects.views.revisions import url_of

register = template.Library()
register.filter("open_threads", open_threads_on)
register.filter("open_budget_threads", open_threads_on_budget)
register.filter("standing", standing_of)


@register.simple_tag(takes_context=True)
def side_url(context: template.RequestContext, name: str, *args: Any) -> str:
    return url_of(context.request, name, *args)


@register.simple_tag(takes_context=True)
def subject_now(context: template.RequestContext, thread: Comment) -> str:
    """Its section's name in the revision that is shown, or else in the draft."""
    return str((context.get("names") or {}).get(thread.pk, thread.subject))


@register.filter
def unread_notices(user: User) -> int:
    return Notice.objects.readable_by(user).filter(is_read=False).count()


@register.filter
def unmet_counts(revision: Revision) -> list[tuple[Status, int | None]]:
    counts = [(Status.FAIL, revision.failed_checks), (Status.WARN, revision.warned_checks)]
    return [(status, count) for status, count in counts if count] or [(Status.PASS, None)]


@register.filter
def worse_cases(
    unmet: Unmet, worse: Mapping[tuple[str, ...], Sequence[Worsening]]
) -> list[tuple[object, ...]]:
    """The label, and the two readings, of each of its cases that is among `worse_values`."""
    labels = {case.subject: case.label for case in unmet.cases}
    return [
        (label, *worsening)
        for subject, label in labels.items()
        for worsening in worse.get((unmet.unit_id, subject, unmet.rule), ())
    ]
