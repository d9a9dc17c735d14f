"""Link a project's items to prices: all at once by suggestion, or one by one."""

from http import HTTPStatus

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from hydraulics import InputError, System
from hydraulics.budget.estimate import Estimate, estimate
from hydraulics.budget.measures import measure_of
from hydraulics.budget.pricing import factor_needed
from hydraulics.core.text import Listing, Text, _
from hydraulics.project.calculation import Outcomes
from hydraulics.units.takeoff.items import Item
from projects.budget.item_names import item_name
from projects.budget.linking import editing_links, link_to, mark_of, put_link, reprice
from projects.budget.lists import Suggester, Suggestion, search
from projects.forms.budget import FactorForm, OwnPriceForm
from projects.importing.reading import refuse, some
from projects.models import Budget, ListedPrice, PriceList, Project
from projects.views.access import user_of
from projects.views.budget import once_calculated
from projects.views.deleted import GoneError
from projects.views.editing import whole_number
from projects.views.price_lists import LIST_IS_GONE
from projects.views.responses import is_live, page_or_part
from reports.budget import words
from reports.language.wording import say

SHOWN_LINES = 40
ITEM_IS_GONE = _("The design does not have this item at present, so it takes no price.")
PRICE_CHANGED = _(
    "Not saved: this item's price changed after you opened the page. Read it below, and send "
    "yours again to replace it."
)


def _gone(reason: Text, project: Project) -> GoneError:
    return GoneError(say(reason), reverse("budget-prices", args=[project.pk]))


def _list_of(project: Project) -> PriceList | None:
    """The one that was chosen for it, or else the organisation's newest."""
    return Budget.of(project).price_list or project.organisation.price_lists.first()


def _suggestions(made: Estimate, price_list: PriceList | None) -> dict[str, Suggestion]:
    """An illustrative price is as good as none."""
    rates = made.rates.items()
    wanting = [item for item, rate in rates if all(price.illustrative for price in rate.prices)]
    return Suggester(price_list).suggest(wanting) if price_list and wanting else {}


@once_calculated
def items(
    request: HttpRequest, project: Project, system: System, outcomes: Outcomes
) -> HttpResponse:
    made, price_list = estimate(system, outcomes), _list_of(project)
    if request.method == "POST":
        try:
            if told := _change_all(request, project, made, price_list):
                messages.success(request, say(told))
        except InputError as error:
            messages.error(request, say(error.faults[0].message))
        return redirect("budget-prices", project.pk)
    suggestions, built = _suggestions(made, price_list), {line.item for line in made.lines}
    context = {
        "project": project,
        "price_list": price_list,
        "lists": project.organisation.price_lists.all(),
        "rows": [
            (item, rate, words.money(rate.direct), suggestions.get(item.key), item in built)
            for item, rate in made.rates.items()
        ],
        "suggested": len(suggestions),
        "can_reprice": any(price.code and not price.illustrative for price in made.budget.prices),
        "unused": [(item_name(price.item), price) for price in made.unused_prices],
    }
    return render(request, "budget/prices.html", context)


def _change_all(
    request: HttpRequest, project: Project, made: Estimate, price_list: PriceList | None
) -> Text | None:
    posted, action = request.POST, request.POST.get("action")
    if "list" in posted:
        lists = project.organisation.price_lists
        if not (price_list := lists.filter(pk=whole_number(posted.get("list"))).first()):
            raise _gone(LIST_IS_GONE, project)
        Budget.objects.update_or_create(project=project, defaults={"price_list": price_list})
    if action == "choose":
        return None
    suggestions = _suggestions(made, price_list) if action in ("link", "link_all") else {}
    with editing_links(project, user_of(request)) as links:
        if action == "drop_unused":
            unused = {price.item for price in made.unused_prices}
            # Only those that the page showed, whatever has left the design since.
            unused &= set(posted.getlist("unused") or unused)
            links[:] = [link for link in links if link["item"] not in unused]
            return None
        if price_list is None:
            refuse(_("There is no price list. Import one."))
        if action == "reprice":
            left = reprice(links, price_list)
            told = [_("Prices updated: {count}.", count=len(links) - len(left))]
            if codes := dict.fromkeys(link["code"] for link in left if link.get("code")):
                told.append(
                    _(
                        "Kept as they were, since the list has no price for them: {codes}.",
                        codes=some(codes),
                    )
                )
            return Text("{all}", {"all": Listing(tuple(told), " ")})
        # Only what the page showed, whatever has become the best suggestion since.
        accepted = posted.getlist("shown" if action == "link_all" else "ticked")
        chosen = {k: s for k, s in suggestions.items() if f"{s.token} {k}" in accepted}
        for key, suggestion in chosen.items():
            for index, (line, factor) in enumerate(suggestion.lines):
                put_link(links, link_to(key, line, price_list, factor), beside_others=index > 0)
    return _("Items linked: {count}.", count=len(chosen))


@once_calculated
def item(
    request: HttpRequest, project: Project, system: System, outcomes: Outcomes
) -> HttpResponse:
    rates, price_list = estimate(system, outcomes).rates, _list_of(project)
    wanted = next((each for each in rates if each.key == request.GET.get("key")), None)
    if wanted is None:
        raise _gone(ITEM_IS_GONE, project)
    own, problem = OwnPriceForm(request.POST if "own" in request.POST else None), None
    if request.method == "POST" and (not own.is_bound or own.is_valid()):
        try:
            _change_one(request, project, wanted, own)
        except InputError as error:
            problem = error.faults[0].message
        else:
            if "add" in request.POST or "remove" in request.POST:
                return redirect(request.get_full_path())
            return redirect(
                reverse(
                    "budget-prices", args=[project.pk], fragment=f"item-{[*rates].index(wanted)}"
                )
            )
    query, lines = request.GET.get("q", "").strip(), []
    if price_list and query:
        lines = list(search(price_list, query)[:SHOWN_LINES])
    elif price_list:
        lines = Suggester(price_list).nearest(wanted, SHOWN_LINES)
    seen = mark_of(price.model_dump() for price in rates[wanted].prices)
    context = {
        "project": project,
        # A search renews the lines, and not the price that is shown above them.
        "seen": request.GET.get("seen", seen) if is_live(request) else seen,
        "item": wanted,
        "rate": rates[wanted],
        "unit_price": words.reais(rates[wanted].direct),
        "price_list": price_list,
        "query": query,
        "lines": lines,
        "is_cut": len(lines) == SHOWN_LINES,
        "own": own,
        "problem": problem,
    }
    status = HTTPStatus.BAD_REQUEST if request.method == "POST" else HTTPStatus.OK
    template = page_or_part(request, "budget/item.html", "lines")
    return render(request, template, context, status=status)


def _change_one(request: HttpRequest, project: Project, wanted: Item, own: OwnPriceForm) -> None:
    posted = request.POST
    with editing_links(project, user_of(request)) as links:
        seen = mark_of(link for link in links if link["item"] == wanted.key)
        if posted.get("seen", seen) != seen:
            refuse(PRICE_CHANGED)
        if "remove" in posted:
            removed = (wanted.key, posted["remove"], posted.get("description", ""))
            links[:] = [
                link
                for link in links
                if (link["item"], link.get("code", ""), link.get("description", "")) != removed
            ]
        elif own.is_bound:
            link = {"item": wanted.key, "unit": wanted.unit, **own.cleaned_data}
            put_link(links, link, beside_others=False)
        else:
            put_link(links, _chosen_link(request, project, wanted), beside_others="add" in posted)


def _chosen_link(request: HttpRequest, project: Project, wanted: Item) -> dict[str, object]:
    of_organisation = ListedPrice.objects.filter(price_list__organisation=project.organisation)
    if not (line := of_organisation.filter(pk=whole_number(request.POST.get("line"))).first()):
        raise _gone(LIST_IS_GONE, project)
    form = FactorForm(request.POST)
    if not form.is_valid():
        refuse(_("{place}: {message}", place=_("Factor"), message=str(form.errors["factor"][0])))
    factor = form.cleaned_data["factor"]
    if factor is None and measure_of(line.unit) != measure_of(wanted.unit):
        refuse(factor_needed(wanted, line.unit))
    return link_to(wanted.key, line, line.price_list, factor)
