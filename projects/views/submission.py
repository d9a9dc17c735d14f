"""The engineer's side: justify and submit a project, and take on a utility's criteria."""

from http import HTTPStatus
from uuid import uuid4

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext

from hydraulics import InputError
from hydraulics.project.contradictions import contradictions
from projects.assessment import assess, point_to
from projects.background import memorials
from projects.forms.inputs import cleaned
from projects.forms.review import SubmissionForm, UtilityForm
from projects.models import Organisation, Project, Revision
from projects.models.criteria import Limits
from projects.operations.heavy import NotDoneError
from projects.review import submitting
from projects.review.adopting import adoptions, apply_profile, mark_of
from projects.review.comments import threads
from projects.review.history import overruled_code
from projects.review.justifying import (
    MAX_LETTERS,
    Question,
    answers_in,
    questions_on,
    save_answers,
    texts_in,
)
from projects.review.utility_criteria import limits_of, loosenings_in_draft
from projects.review.verification import with_standing
from projects.review.workflow import RefusedStepError
from projects.storage.project_files import unit_data
from projects.views.access import project_for, user_of
from reports.language.wording import say
from reports.project.findings import findings_of


def review(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    if request.method != "POST":
        initial = {"ticket": uuid4(), "utility": _likely_utility(project)}
        return _page(request, project, SubmissionForm(initial=initial))
    form = SubmissionForm(request.POST)
    outcome = _save_and_submit(request, project, form)
    if isinstance(outcome, Revision):
        memorials.see_to(outcome)
        return redirect(outcome)
    if outcome:
        return _page(request, project, form, outcome)
    messages.success(request, gettext("The justifications were saved."))
    return _page(request, project, SubmissionForm(initial=request.POST.dict()))


def _save_and_submit(
    request: HttpRequest, project: Project, form: SubmissionForm
) -> Revision | str:
    """The revision, or what stopped it, or "" if only the justifications were to be saved."""
    form.full_clean()
    ticket, seen = form.cleaned_data.get("ticket"), request.POST.get("seen", "")
    if ticket and (same_click := project.submitted.filter(ticket=ticket).first()):
        return _sent_again(request, same_click, form)
    try:
        submitting.require_unchanged(project, seen)
        questions = _questions(request, project, typed=True)
        if any(len(question.text) > MAX_LETTERS for question in questions):
            return gettext("A justification takes at most %(limit)d letters.") % {
                "limit": MAX_LETTERS
            }
        outcome = _submit(request, project, form, questions) if "submit" in request.POST else ""
        if not isinstance(outcome, Revision):
            with transaction.atomic():
                submitting.hold(project)
                submitting.require_unchanged(project, seen)
                save_answers(project, questions, user_of(request))
            form.is_saved = True
    except InputError as error:
        return say(error.faults[0].for_forms().message)
    except RefusedStepError as refusal:
        return str(refusal)
    return outcome


def _sent_again(request: HttpRequest, revision: Revision, form: SubmissionForm) -> Revision | str:
    """The revision that this page made, unless its user stopped waiting and typed some more."""
    stored = {cleaned(j["text"]) for j in revision.project.data.get("justifications", ())}
    if form.cleaned_data.get("note") == revision.note and texts_in(request.POST) <= stored:
        return revision
    form.data = request.POST.dict() | {"ticket": uuid4()}
    message = gettext(
        "Revision %(number)d had already been submitted from this page, without what you typed "
        "since. To send that too, withdraw it and submit again."
    )
    return message % {"number": revision.number}


def _submit(
    request: HttpRequest, project: Project, form: SubmissionForm, questions: list[Question]
) -> Revision | str:
    """The revision, with the answers saved, or else what stopped it."""
    if not form.is_valid():
        return gettext("Correct the fields that are marked below.")
    try:
        return submitting.submit(
            project,
            user=user_of(request),
            seen=request.POST["seen"],
            justifications=answers_in(questions),
            **form.cleaned_data,
        )
    except InputError as error:
        return say(error.faults[0].for_forms().message)
    except NotDoneError as error:
        return say(error.message)
    except RefusedStepError as refusal:
        return str(refusal)


def _questions(request: HttpRequest, project: Project, *, typed: bool) -> list[Question]:
    questions = questions_on(findings_of(submitting.Draft.of(project).reports))
    for question in questions if typed else ():
        question.read(request.POST)
    return questions


def _page(
    request: HttpRequest, project: Project, form: SubmissionForm, problem: str = ""
) -> HttpResponse:
    revisions = list(with_standing(project.submitted.select_related("utility")))
    context = {
        "project": project,
        "revisions": revisions,
        "open": revisions[0] if revisions and revisions[0].is_open else None,
        "number": len(revisions) + 1,
        "overruled_code": overruled_code(project),
        "threads": threads().filter(revision__project=project, resolved_by=None),
        "form": form,
        "has_utilities": Organisation.objects.filter(kind=Organisation.Kind.UTILITY).exists(),
        "problem": problem,
        "max_letters": MAX_LETTERS,
    }
    try:
        context["questions"] = _questions(
            request, project, typed=form.is_bound and not form.is_saved
        )
    except InputError as error:
        context["pointers"] = point_to(error.faults, project, list(project.units.all()))
    status = HTTPStatus.CONFLICT if problem else HTTPStatus.OK
    return render(request, "review/submit.html", context, status=status)


def _likely_utility(project: Project) -> int | None:
    """That of its last revision, or else the only one there is."""
    if latest := project.submitted.first():
        return latest.utility_id
    utilities = Organisation.objects.filter(kind=Organisation.Kind.UTILITY)[:2]
    return utilities[0].pk if len(utilities) == 1 else None


def criteria(request: HttpRequest, project_id: int) -> HttpResponse:
    """Shows what a utility's criteria would change, and then applies them."""
    project, is_post = project_for(request, project_id), request.method == "POST"
    likely = _likely_utility(project)
    form = UtilityForm(request.POST or request.GET or ({"utility": likely} if likely else None))
    context: dict[str, object] = {"project": project, "form": form}
    if form.is_valid():
        utility = form.cleaned_data["utility"]
        limits = limits_of(utility)
        if is_post:
            try:
                count = apply_profile(project, limits, user_of(request), request.POST.get("seen"))
            except RefusedStepError as refusal:
                context["problem"] = str(refusal)
            else:
                told = gettext("Criteria changed: %(count)d.")
                messages.success(request, told % {"count": count})
                # Back to this page, which shows what is still looser.
                return redirect(f"{request.path}?utility={utility.pk}")
        context |= {"utility": utility, **_against(project, limits)}
    status = HTTPStatus.CONFLICT if "problem" in context else HTTPStatus.OK
    return render(request, "review/criteria.html", context, status=status)


def _against(project: Project, limits: Limits) -> dict[str, object]:
    units = {unit.key: unit for unit in project.units.all()}
    reports = assess(project, list(map(unit_data, units.values()))).reports
    changes = list(adoptions(project, limits))
    return {
        "adoptions": changes,
        "seen": mark_of(changes),
        "looser": list(loosenings_in_draft(reports.values(), limits)),
        "unread": [unit for key, unit in units.items() if key not in reports],
        "contradictions": list(contradictions(limits)),
    }
