"""What people do to a revision. A step that is refused shows why, with what was typed."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from projects.background import memorials
from projects.events.mail import public_url
from projects.forms.inputs import cleaned
from projects.forms.review import RemarksForm, TextForm
from projects.models import Comment, Revision
from projects.models.revisions import State
from projects.review import comments, workflow
from projects.review.workflow import RefusedStepError
from projects.views.access import revision_for, user_of
from projects.views.revisions import attention_page, comments_page, url_of
from projects.web.addresses import show_as

Step = Callable[..., str | None]
View = Callable[..., HttpResponse]
PAGES: dict[str, View] = {"revision": attention_page, "revision-comments": comments_page}


def _step(route: str = "revision", typed_as: str = "remarks") -> Callable[[Step], View]:
    """Make a view of a step, which may give the anchor to return to. `route` shows a refusal."""

    def decorate(step: Step) -> View:
        @require_POST
        @wraps(step)
        def view(request: HttpRequest, revision_id: int, **ids: int) -> HttpResponse:
            revision = revision_for(request, revision_id)
            try:
                anchor = step(request, revision, **ids)
            except RefusedStepError as refusal:
                context = {"problem": str(refusal), typed_as: request.POST, **ids}
                show_as(request, url_of(request, route, revision.pk))
                return PAGES[route](request, revision, status=HTTPStatus.CONFLICT, **context)
            back = request.POST.get("next", "")
            if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, None)):
                back = url_of(request, "revision", revision.pk)
            return HttpResponseRedirect(f"{back}#{anchor}" if anchor else back)

        return view

    return decorate


def _text(form: TextForm | RemarksForm) -> str:
    if not form.is_valid():
        raise RefusedStepError(f"{form['text'].label}: {form.errors['text'][0]}")
    return str(form.cleaned_data["text"])


def _thread(revision: Revision, comment_id: int) -> Comment:
    return get_object_or_404(comments.threads_about(revision), pk=comment_id)


@_step()
def start(request: HttpRequest, revision: Revision) -> None:
    workflow.start(revision, user_of(request))


@_step()
def assign(request: HttpRequest, revision: Revision) -> None:
    user, wanted = user_of(request), request.POST.get("assignee")
    assignee = next((each for each in revision.utility.approvers if str(each.pk) == wanted), None)
    workflow.assign(revision, user, assignee)


@_step()
def decide(request: HttpRequest, revision: Revision) -> None:
    user, decision = user_of(request), request.POST.get("decision")
    workflow.require_approver(user, revision)
    remarks = _text(RemarksForm(request.POST))
    if (revision.state, revision.closed_by, revision.remarks) == (decision, user, remarks):
        return  # The same click, sent twice.
    if decision == State.APPROVED:
        workflow.approve(
            revision, user, remarks, lambda c: public_url(reverse("verify-code", args=[c]), request)
        )
    elif decision in (State.CHANGES_REQUESTED, State.REJECTED):
        workflow.send_back(revision, user, State(decision), remarks)
    else:
        raise BadRequest("Unknown decision")
    messages.success(request, gettext("The decision was recorded, and the engineer was told."))


@_step()
def withdraw(request: HttpRequest, revision: Revision) -> None:
    workflow.withdraw(revision, user_of(request), _text(RemarksForm(request.POST)))


@_step()
def retry(request: HttpRequest, revision: Revision) -> None:
    if not workflow.is_engineer(user_of(request), revision):
        raise PermissionDenied
    memorials.see_to(revision)


@_step("revision-comments", "draft")
def comment(request: HttpRequest, revision: Revision) -> str:
    user, posted = user_of(request), request.POST
    workflow.require_approver(user, revision)
    rule, _colon, unit = posted.get("about", "").partition(":")
    target = comments.Target(unit, posted.get("subject", "").strip(), rule)
    return f"comment-{comments.open_thread(revision, user, target, _text(TextForm(posted))).pk}"


@_step("revision-comments", "reply")
def answer(request: HttpRequest, revision: Revision, comment_id: int) -> str:
    thread, user = _thread(revision, comment_id), user_of(request)
    comments.require_party(user, revision)
    comments.answer(thread, user, _text(TextForm(request.POST)))
    if thread.resolved_by_id:
        told = gettext("Your answer was sent. The comment had been resolved, and stays so.")
        messages.success(request, told)
    return f"comment-{comment_id}"


@_step("revision-comments", "reply")
def resolve(request: HttpRequest, revision: Revision, comment_id: int) -> str:
    """What was typed beside the button goes in as a last answer."""
    thread, user = _thread(revision, comment_id), user_of(request)
    workflow.require_approver(user, revision)
    if cleaned(request.POST.get("text", "")):
        comments.answer(thread, user, _text(TextForm(request.POST)))
    comments.settle(thread, user, resolved="reopen" not in request.POST)
    return f"comment-{comment_id}"
