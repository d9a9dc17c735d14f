"""The list of projects, and the ways to start one."""

from functools import partial
from http import HTTPStatus

from django.core.paginator import Paginator
from django.db.models import Count, Prefetch
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone, translation
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe
from django.views.decorators.vary import vary_on_headers

from hydraulics import InputError
from hydraulics.project.project_file import MAX_FILE_BYTES
from projects.examples import EXAMPLES
from projects.forms.project import NewProjectForm
from projects.importing.form import SHOWN_FAULTS
from projects.importing.reading import first_faults
from projects.models import Revision
from projects.operations.heavy import perform
from projects.storage.project_files import store_project
from projects.storage.uploading import data_in, faults_in_words
from projects.views.access import user_of, workplace_of
from projects.views.responses import page_or_part
from reports.language.wording import say
from reports.memorial.attached import project_file_in

PAGE_SIZE = 50
USUAL_HORIZON_YEARS = 20
# Of about 10,000 sections. One that is past the limit is refused unread.
LIGHT_FILE_BYTES = 2 * 2**20


@require_safe
@vary_on_headers("HX-Request")
def projects(request: HttpRequest) -> HttpResponse:
    if user_of(request).approves:
        return redirect("admin:projects_revision_changelist")
    query, archived = request.GET.get("q", ""), "archived" in request.GET
    found = workplace_of(request).projects.filter(archived=archived).matching(query)
    latest = Prefetch("submitted", Revision.objects.all()[:1], to_attr="latest")
    counted = found.annotate(unit_count=Count("units")).order_by("-worked_on_at", "-pk")
    context = {
        "page": Paginator(counted.prefetch_related(latest), PAGE_SIZE).get_page(
            request.GET.get("page")
        ),
        "query": query,
        "archived": archived,
        "examples": EXAMPLES.values(),
    }
    return render(request, page_or_part(request, "projects/list.html", "rows"), context)


def create(request: HttpRequest) -> HttpResponse:
    organisation, form = workplace_of(request), NewProjectForm(request.POST or None)
    if not form.is_valid():
        status = HTTPStatus.BAD_REQUEST if form.is_bound else HTTPStatus.OK
        return render(request, "projects/new.html", {"form": form}, status=status)
    year = timezone.localdate().year + 1
    data = {
        "title": form.cleaned_data["title"],
        "language": translation.get_language(),
        "details": {"consultancy": organisation.name},
        "stages": [
            {"name": gettext("Start of plan"), "year": year},
            {"name": gettext("End of plan"), "year": year + USUAL_HORIZON_YEARS},
        ],
        "units": [],
    }
    return redirect(store_project(data, organisation, user_of(request)))


def upload(request: HttpRequest) -> HttpResponse:
    organisation, problems = workplace_of(request), []
    takes_unfinished = "unfinished" in request.POST
    if file := request.FILES.get("file"):
        try:
            content = project_file_in(file.read(MAX_FILE_BYTES + 1))
            work = partial(data_in, content, takes_unfinished=takes_unfinished)
            data = perform(work, is_heavy=LIGHT_FILE_BYTES < len(content) <= MAX_FILE_BYTES)
            with faults_in_words(data):
                return redirect(store_project(data, organisation, user_of(request)))
        except InputError as error:
            problems = [*map(say, first_faults(error.faults, SHOWN_FAULTS))]
    elif request.method == "POST":
        problems = [gettext("Choose a file.")]
    status = HTTPStatus.BAD_REQUEST if problems else HTTPStatus.OK
    context = {"problems": problems, "takes_unfinished": takes_unfinished}
    return render(request, "projects/upload.html", context, status=status)


@require_POST
def copy_example(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in EXAMPLES:
        raise Http404
    project = store_project(EXAMPLES[slug].data(), workplace_of(request), user_of(request))
    return redirect(project)
