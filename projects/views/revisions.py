"""A revision's pages. The utility reads them in the admin, and the consultancy in its project."""

from http import HTTPStatus
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.safestring import mark_safe
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe
from pydantic_core import from_json

from projects.events.trail import mark_read
from projects.models import Revision, RevisionFile
from projects.review import workflow
from projects.review.archive import submission_of
from projects.review.baseline import baseline_among
from projects.review.comments import threads_about
from projects.review.comparison import Comparison, worse_values
from projects.review.digest import digest_of
from projects.review.subjects import names_in
from projects.review.utility_criteria import limits_of, loosenings
from projects.review.verification import standing_of
from projects.text.folding import fold
from projects.views.access import in_admin, revision_for, user_of
from projects.views.responses import attachment

Kind = RevisionFile.Kind
ROWS_PER_PAGE = 50
DOWNLOADS = {
    Kind.APPROVED_PDF: ("application/pdf", gettext_lazy("approved.pdf")),
    Kind.SUBMITTED_PDF: ("application/pdf", gettext_lazy("submitted.pdf")),
    Kind.PROJECT: ("application/json", gettext_lazy("project.json")),
    Kind.RESULTS: ("application/json", gettext_lazy("results.json")),
}


def url_of(request: HttpRequest, name: str, *args: object) -> str:
    """A revision's route, on the side that this request is on."""
    return reverse(f"admin:{name}" if in_admin(request) else name, args=args)


def _page(
    request: HttpRequest, revision: Revision, tab: str, status: int = HTTPStatus.OK, **context: Any
) -> HttpResponse:
    user, is_utility = user_of(request), in_admin(request)
    mark_read(user, revision)
    files = revision.files.filter(kind__in=DOWNLOADS).values_list("kind", "sha256")
    common = {
        "frame": "admin/revision_frame.html" if is_utility else "projects/frame.html",
        "project": None if is_utility else revision.project,
        "revision": revision,
        "tab": tab,
        "back": url_of(
            request, "revision" if tab == "attention" else f"revision-{tab}", revision.pk
        ),
        "series": revision.series if is_utility else revision.project.submitted.all(),
        "can_export": workflow.can_export(revision),
        "hashes": {Kind(kind).name: sha256 for kind, sha256 in files},
        "standing": standing_of(revision),
        "open_threads": threads_about(revision).filter(resolved_by=None).count(),
        "is_approver": is_utility and workflow.is_approver(user, revision),
        "is_engineer": not is_utility and workflow.is_engineer(user, revision),
        "approvers": revision.utility.approvers.exclude(pk=revision.submitted_by_id)
        if is_utility and user.manages_review
        else (),
    }
    return render(request, f"review/{tab}.html", common | context, status=status)


def attention_page(request: HttpRequest, revision: Revision, **context: Any) -> HttpResponse:
    digest, threads = digest_of(revision), list(threads_about(revision).filter(resolved_by=None))
    unmet, names = [], names_in(revision, threads)
    for each in digest.unmet:
        subjects = {"", *(case.subject for case in each.cases)}
        own = [
            thread
            for thread in threads
            if (thread.unit_key, thread.rule) == (each.unit_id, each.rule)
            and names[thread.pk] in subjects
        ]
        threads = [thread for thread in threads if thread not in own]
        unmet.append((each, own))
    looser = list(loosenings(digest, limits_of(revision.utility), revision))
    context |= {"digest": digest, "unmet": unmet, "looser": looser, "threads": threads}
    previous = baseline_among(list(revision.earlier))
    context["worse"] = worse_values(previous, revision) if previous and unmet else {}
    return _page(request, revision, "attention", names=names, previous=previous, **context)


def comments_page(request: HttpRequest, revision: Revision, **context: Any) -> HttpResponse:
    threads = list(threads_about(revision))
    context |= {
        "digest": digest_of(revision),
        "threads": threads,
        "names": names_in(revision, threads),
    }
    return _page(request, revision, "comments", **context)


@require_safe
def attention(request: HttpRequest, revision_id: int) -> HttpResponse:
    return attention_page(request, revision_for(request, revision_id))


@require_safe
def comments(request: HttpRequest, revision_id: int) -> HttpResponse:
    return comments_page(request, revision_for(request, revision_id), draft=request.GET)


@require_safe
def progress(request: HttpRequest, revision_id: int) -> HttpResponse:
    revision = revision_for(request, revision_id)
    if revision.delivered or not revision.is_open:
        return HttpResponse(headers={"HX-Refresh": "true"})
    context = {
        "revision": revision,
        "is_engineer": workflow.is_engineer(user_of(request), revision),
    }
    return render(request, "review/panel.html#progress", context)


def _printed(revision: Revision, kind: RevisionFile.Kind) -> bytes:
    if not revision.delivered:
        raise Http404
    return revision.read(kind)


@require_safe
def charts(request: HttpRequest, revision_id: int) -> HttpResponse:
    revision = revision_for(request, revision_id)
    return _page(request, revision, "charts", figures=from_json(_printed(revision, Kind.FIGURES)))


@require_safe
def memorial(request: HttpRequest, revision_id: int) -> HttpResponse:
    revision = revision_for(request, revision_id)
    # Soleira's own markup, in which users' words were escaped when it was frozen.
    body = mark_safe(_printed(revision, Kind.MEMORIAL).decode())  # noqa: S308
    return _page(request, revision, "memorial", body=body)


@require_safe
def changes(request: HttpRequest, revision_id: int) -> HttpResponse:
    """Since the last revision that this utility reviewed, or since the one that `since` numbers."""
    revision = revision_for(request, revision_id)
    earlier = list(revision.earlier)
    if not (baseline := baseline_among(earlier)):
        return _page(request, revision, "changes")
    since = next((r for r in earlier if str(r.number) == request.GET.get("since")), baseline)
    comparison, query = Comparison(since, revision), request.GET.get("q", "").strip()
    wanted = fold(query)
    rows = [row for row in comparison.rows if not wanted or wanted in fold(row.all_names)]
    page = Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page"))
    context: dict[str, Any] = {
        "earlier": earlier,
        "since": since,
        "baseline": baseline,
        "comparison": comparison,
        "query": query,
        "page": page,
        # Later pages and searches show only rows.
        "is_whole": page.number == 1 and not query,
    }
    return _page(request, revision, "changes", **context)


@require_safe
def history(request: HttpRequest, revision_id: int) -> HttpResponse:
    revision = revision_for(request, revision_id)
    return _page(request, revision, "history", events=revision.events.all())


@require_safe
def download(request: HttpRequest, revision_id: int, name: str) -> HttpResponse:
    revision = revision_for(request, revision_id)
    if name == "submission.zip" and workflow.can_export(revision):
        suffix = f"-r{revision.number}.zip"
        return attachment(submission_of(revision), "application/zip", revision.title, suffix)
    if name not in DOWNLOADS:
        raise Http404
    file = get_object_or_404(revision.files, kind=name)
    media_type, ending = DOWNLOADS[Kind(name)]
    return attachment(
        bytes(file.content), media_type, revision.title, f"-r{revision.number}-{ending}"
    )
