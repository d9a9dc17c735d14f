"""An organisation's price lists: import, browse and delete."""

from functools import partial
from http import HTTPStatus
from pathlib import PurePath

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Max, Min
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from hydraulics.core.text import Listing, _
from hydraulics.project.project_file import MAX_FILE_BYTES
from projects.budget.lists import search, store_list
from projects.budget.reading import Entry, ListReading, read_price_list
from projects.forms.budget import ListImportForm
from projects.forms.inputs import cleaned
from projects.importing import Choices, File
from projects.importing.choices import DECIMAL_MARKS, ENCODINGS
from projects.importing.reading import first_faults
from projects.importing.weight import are_heavy
from projects.models import PriceList
from projects.operations.heavy import perform
from projects.views.access import organisation_of, user_of, workplace_of
from projects.views.deleted import GoneError
from projects.views.responses import is_live, page_or_part
from projects.web.once import leave_no_receipt
from reports.language.wording import say

SHOWN_FAULTS = 20
LINES_ON_A_PAGE = 100
LIST_IS_GONE = _("That price list was deleted, or belongs to another organisation.")


def listing(request: HttpRequest) -> HttpResponse:
    """With scripts, questions come back beside the chosen file, which need not be chosen again."""
    organisation = workplace_of(request)
    form = ListImportForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
    reading, entries = _read(form, _reading(request))
    if entries:
        price_list = _store(request, form, reading, entries)
        url = request.GET.get("next", "")
        url = url if url_has_allowed_host_and_scheme(url, None) else price_list.get_absolute_url()
        return HttpResponseClientRedirect(url) if is_live(request) else redirect(url)
    faults = [*map(say, first_faults(reading.faults, SHOWN_FAULTS))]
    if is_live(request):
        leave_no_receipt(request)
        faults += (f"{field.label}: {error}" for field in form for error in field.errors)
    lists = organisation.price_lists.select_related("imported_by").annotate(
        lines=Count("prices"), first=Min("prices__base_date"), last=Max("prices__base_date")
    )
    context = {
        "lists": lists.order_by("-pk"),
        "form": form,
        "faults": faults,
        "reading": reading,
        "marks": DECIMAL_MARKS,
        "encodings": ENCODINGS,
        "asked": {fault.path[0] for fault in reading.faults if fault.path},
    }
    status = HTTPStatus.BAD_REQUEST if form.is_bound and not is_live(request) else HTTPStatus.OK
    template = page_or_part(request, "budget/lists.html", "questions")
    return render(request, template, context, status=status)


def _reading(request: HttpRequest) -> ListReading:
    mark, encoding = request.POST.get("decimal_mark", ""), request.POST.get("encoding", "")
    choices = Choices(
        encoding=encoding if encoding in ENCODINGS else "",
        decimal_mark=mark if mark in DECIMAL_MARKS else "",
        parts=frozenset(request.POST.getlist("sheet")) or None,
    )
    return ListReading(choices, price_column=request.POST.get("price_column", ""))


def _read(form: ListImportForm, reading: ListReading) -> tuple[ListReading, list[Entry]]:
    if not form.is_valid():
        return reading, []
    upload, reading.base_date = form.cleaned_data["file"], form.cleaned_data["base_date"]
    file = File(upload.name, upload.read(MAX_FILE_BYTES + 1))
    return perform(partial(_sound_entries, file, reading), is_heavy=are_heavy([file]))


def _sound_entries(file: File, reading: ListReading) -> tuple[ListReading, list[Entry]]:
    """The reading comes back too, since another process changes only its own copy."""
    entries = read_price_list(file, reading)
    return reading, [] if reading.faults else entries


def _store(
    request: HttpRequest, form: ListImportForm, reading: ListReading, entries: list[Entry]
) -> PriceList:
    upload = form.cleaned_data["file"]
    chosen = [part for part, used in reading.parts.items() if used]
    chosen += [reading.price_column] if reading.price_columns else []
    name = form.cleaned_data["name"] or cleaned(" ".join([PurePath(upload.name).stem, *chosen]))
    told = _("Lines imported: {count}.", count=len(entries))
    messages.success(request, say(Listing((told, *reading.notes), " ")))
    return store_list(name[:200], entries, workplace_of(request), user_of(request))


def list_for(request: HttpRequest, list_id: int) -> PriceList:
    if not (price_list := organisation_of(request).price_lists.filter(pk=list_id).first()):
        raise GoneError(say(LIST_IS_GONE), reverse("price-lists"))
    workplace_of(request)
    return price_list


@require_safe
def lines(request: HttpRequest, list_id: int) -> HttpResponse:
    price_list, query = list_for(request, list_id), request.GET.get("q", "")
    page = Paginator(search(price_list, query), LINES_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {"price_list": price_list, "page": page, "query": query}
    return render(request, "budget/list.html", context)


@require_POST
def delete(request: HttpRequest, list_id: int) -> HttpResponse:
    price_list = list_for(request, list_id)
    price_list.delete()
    told = _("“{name}” was deleted. Budgets keep the prices that they use.", name=price_list.name)
    messages.success(request, say(told))
    return redirect("price-lists")
