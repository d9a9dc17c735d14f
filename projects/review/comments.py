"""Threads of comments: the approver opens and resolves them, and both sides write in them."""

from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F, Prefetch, QuerySet
from django.utils.translation import get_language, gettext

from projects.events.trail import record
from projects.models import Comment, Event, Project, Revision, Unit, User
from projects.models.revisions import WITH_UTILITY
from projects.review import workflow
from projects.review.digest import Digest, digests_of
from projects.review.subjects import name_in_draft
from projects.review.workflow import RefusedStepError

Action = Event.Action


@dataclass(frozen=True)
class Target:
    """A unit, and within it perhaps a subject, a check, or both. Or else `BUDGET`."""

    unit: str
    subject: str = ""
    rule: str = ""

    def named_in(self, digest: Digest) -> str:
        if digest.budget and (self.unit, self.rule) == (BUDGET.unit, BUDGET.rule):
            if self.subject:
                raise _no_such_part(digest.budget.title, self.subject)
            return digest.budget.title
        unit = digest.units.get(self.unit)
        if unit is None or (self.rule and self.rule not in unit.rules):
            raise RefusedStepError(gettext("This revision has no such unit or check."))
        if self.subject and self.subject not in unit.subjects:
            raise _no_such_part(unit.title, self.subject)
        parts = (unit.title, unit.subjects.get(self.subject), unit.rules.get(self.rule))
        return " › ".join(filter(None, parts))


# No unit's id is blank.
BUDGET = Target("", rule="budget")


def _no_such_part(title: str, name: str) -> RefusedStepError:
    message = gettext("%(unit)s has no section or part “%(name)s”.")
    return RefusedStepError(message % {"unit": title, "name": name})


def threads() -> QuerySet[Comment]:
    """With their answers, the open ones first."""
    answers = Prefetch("answers", Comment.objects.select_related("author"))
    opening = Comment.objects.filter(thread=None).prefetch_related(answers)
    return opening.select_related("author", "resolved_by", "revision").order_by(
        F("resolved_by").asc(nulls_first=True), "pk"
    )


def threads_about(revision: Revision) -> QuerySet[Comment]:
    """Those of this revision and of the ones before it."""
    return threads().filter(revision__in=revision.so_far)


def open_threads_on(unit: Unit) -> QuerySet[Comment]:
    return threads().filter(revision__project=unit.project_id, unit_key=unit.key, resolved_by=None)


def open_threads_on_budget(project: Project) -> QuerySet[Comment]:
    return threads().filter(revision__project=project, unit_key=BUDGET.unit, resolved_by=None)


def open_thread(revision: Revision, user: User, target: Target, text: str) -> Comment:
    """The first comment starts the review."""
    workflow.require_approver(user, revision)
    digests = digests_of(revision)
    # The reader's language first, so that a refusal names the place in it.
    languages = sorted(digests, key=lambda language: language != get_language())
    places = {language: target.named_in(digests[language]) for language in languages}
    subject = name_in_draft(revision, target.unit, target.subject)
    with workflow.holding(revision, WITH_UTILITY):
        workflow.start(revision, user)
        comment, is_new = revision.comments.get_or_create(
            unit_key=target.unit,
            subject=subject,
            renamed_from="" if subject == target.subject else target.subject,
            rule=target.rule,
            text=text,
            author=user,
            resolved_by=None,
            defaults={"places": places},
        )
        if is_new:
            record(revision, user, Action.COMMENTED, comment.place, text)
    return comment


def require_party(user: User, revision: Revision) -> None:
    if not (workflow.is_engineer(user, revision) or workflow.is_approver(user, revision)):
        raise PermissionDenied(
            gettext("Only the project's engineers and its approvers may answer.")
        )


@transaction.atomic
def answer(thread: Comment, user: User, text: str) -> None:
    """It is filed under the latest revision. The same answer sent twice is kept once."""
    latest = _hold(thread)
    require_party(user, latest)
    last = thread.answers.last()
    if last is None or (last.author_id, last.text) != (user.pk, text):
        thread.answers.create(revision=latest, author=user, text=text)
        record(latest, user, Action.ANSWERED, thread.place, text)


@transaction.atomic
def settle(thread: Comment, user: User, *, resolved: bool) -> None:
    """Resolve it, or reopen it."""
    latest = _hold(thread)
    workflow.require_approver(user, latest)
    if resolved != bool(thread.resolved_by_id):
        thread.resolved_by = user if resolved else None
        thread.save(update_fields=["resolved_by"])
        record(latest, user, Action.RESOLVED if resolved else Action.REOPENED, thread.place)


def _hold(thread: Comment) -> Revision:
    thread.refresh_from_db(from_queryset=Comment.objects.select_for_update(no_key=True))
    return thread.revision.series[0]
