"""The utility's queue, and the routes of each revision in it."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import URLPattern, include, path, reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.html import format_html
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from projects.models import Organisation, Revision
from projects.models.revisions import WITH_UTILITY, State
from projects.review import workflow
from projects.review.verification import Standing, with_standing
from projects.text.folding import fold
from projects.urls import revision_patterns
from projects.views import steps
from projects.views.access import organisation_of, user_of

UTILITYS_STEPS = [
    path("start/", steps.start, name="revision-start"),
    path("assign/", steps.assign, name="revision-assign"),
    path("decide/", steps.decide, name="revision-decide"),
    path("comments/new/", steps.comment, name="comment-new"),
    path("comments/<int:comment_id>/resolve/", steps.resolve, name="comment-resolve"),
]
Choices = dict[str, tuple[Any, Q]]


class Filter(admin.SimpleListFilter):
    """One whose choices are each a label and a condition."""

    def options(self, request: HttpRequest) -> Choices:
        raise NotImplementedError

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        self._options = self.options(request)
        return [(key, label) for key, (label, _condition) in self._options.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Revision]) -> QuerySet[Revision]:
        _label, condition = self._options.get(self.value() or "", ("", self.unset()))
        return queryset.filter(condition)

    def unset(self) -> Q:
        return Q()


class StateFilter(Filter):
    title, parameter_name = _("state"), "state"

    def options(self, request: HttpRequest) -> Choices:
        states: Choices = {
            state.value: (state.label, Q(state=state, is_superseded=False))
            for state in State
            if state is not State.PREPARING
        }
        return states | {
            Standing.SUPERSEDED: (pgettext_lazy("revision", "Superseded"), Q(is_superseded=True)),
            "all": (_("Every state"), Q()),
        }

    def unset(self) -> Q:
        return Q(state__in=WITH_UTILITY)

    def choices(self, changelist: Any) -> Iterator[Any]:
        unset, *rest = super().choices(changelist)
        return iter([unset | {"display": _("Awaiting a decision")}, *rest])


class AssigneeFilter(Filter):
    title, parameter_name = _("assignee"), "assignee"

    def options(self, request: HttpRequest) -> Choices:
        user = user_of(request)
        others = organisation_of(request).approvers.exclude(pk=user.pk)
        return {
            **({"me": (_("Me"), Q(assignee=user))} if user.approves else {}),
            "nobody": (_("Nobody"), Q(assignee=None)),
            **{str(other.pk): (str(other), Q(assignee=other)) for other in others},
        }


class AgeFilter(Filter):
    title, parameter_name = _("age"), "older"

    def options(self, request: HttpRequest) -> Choices:
        label, now = gettext("Over %(days)d days"), timezone.now()
        return {
            str(days): (label % {"days": days}, Q(submitted_at__lt=now - timedelta(days)))
            for days in (7, 15, 30)
        }


class ChecksFilter(Filter):
    title, parameter_name = _("checks"), "checks"

    def options(self, request: HttpRequest) -> Choices:
        return {
            "fail": (_("With failures"), Q(failed_checks__gt=0)),
            "warn": (_("With warnings only"), Q(failed_checks=0, warned_checks__gt=0)),
            "pass": (_("All met"), Q(failed_checks=0, warned_checks=0)),
        }


class ConsultancyFilter(Filter):
    title, parameter_name = _("consultancy"), "from"

    def options(self, request: HttpRequest) -> Choices:
        received = Revision.objects.received_by(user_of(request).organisation_id)
        senders = Organisation.objects.filter(pk__in=received.values("consultancy"))
        return {str(sender.pk): (sender.name, Q(consultancy=sender)) for sender in senders}


FILTERS = (StateFilter, AssigneeFilter, AgeFilter, ChecksFilter, ConsultancyFilter)


@admin.register(Revision)
class Queue(admin.ModelAdmin[Revision]):
    list_display = ["subject", "number", "consultancy", "standing", "checks", "age", "assignee"]
    list_display_links = None
    list_filter = FILTERS
    list_select_related = ["consultancy", "assignee"]
    list_per_page = 50
    ordering = ["submitted_at", "pk"]
    search_fields = ["search_text"]
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False
    actions = ["take"]
    empty_value_display = "—"

    def get_urls(self) -> list[Any]:
        """Only these: Django's own pages for adding, changing and deleting have no place here."""
        guard = self.admin_site.admin_view
        pages = [
            URLPattern(page.pattern, guard(page.callback), name=page.name)
            for page in (*revision_patterns, *UTILITYS_STEPS)
        ]
        return [
            path("", guard(self.changelist_view), name="projects_revision_changelist"),
            path("<int:revision_id>/", include(pages)),
        ]

    def has_view_permission(self, request: HttpRequest, obj: Revision | None = None) -> bool:
        return user_of(request).sees_queue

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Revision | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Revision | None = None) -> bool:
        return False

    def has_review_permission(self, request: HttpRequest) -> bool:
        return user_of(request).approves

    def lookup_allowed(self, lookup: str, value: Any, request: HttpRequest | None = None) -> bool:
        """Only the filters', so that an address cannot ask about a project's draft."""
        return lookup in {each.parameter_name for each in FILTERS}

    def get_queryset(self, request: HttpRequest) -> QuerySet[Revision]:
        return with_standing(Revision.objects.received_by(user_of(request).organisation_id))

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Revision], search_term: str
    ) -> tuple[QuerySet[Revision], bool]:
        words = fold(search_term).split()[:20]
        return queryset.filter(*(Q(search_text__contains=word) for word in words)), False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return super().changelist_view(request, {"title": gettext("Review queue")})

    @admin.display(description=_("Project"), ordering="title")
    def subject(self, revision: Revision) -> str:
        url = reverse("admin:revision", args=[revision.pk])
        return format_html('<a href="{}">{}</a>', url, revision.title)

    @admin.display(description=_("state"), ordering="state")
    def standing(self, revision: Revision) -> str:
        return render_to_string("review/parts.html#state", {"revision": revision})

    @admin.display(description=_("checks"), ordering="-failed_checks")
    def checks(self, revision: Revision) -> str:
        return render_to_string("review/parts.html#counts", {"revision": revision})

    @admin.display(description=_("age"), ordering="-submitted_at")
    def age(self, revision: Revision) -> str:
        """Until the decision, once there is one."""
        days = ((revision.closed_at or timezone.now()) - revision.submitted_at).days
        words = gettext("%(days)d d") % {"days": days}
        submitted = date_format(timezone.localtime(revision.submitted_at), "SHORT_DATE_FORMAT")
        return format_html("{} <small>{}</small>", words, submitted)

    @admin.action(description=_("Assign to me"), permissions=["review"])
    def take(self, request: HttpRequest, queryset: QuerySet[Revision]) -> None:
        user, listed = user_of(request), list(queryset)
        left = set(request.POST.getlist(ACTION_CHECKBOX_NAME)) - {str(each.pk) for each in listed}
        for revision in self.get_queryset(request).filter(pk__in=left):
            told = gettext("Not assigned, since it has left this list: %(what)s.")
            messages.error(request, told % {"what": revision})
        for revision in listed:
            try:
                workflow.assign(revision, user, user)
            except workflow.RefusedStepError as refusal:
                messages.error(request, f"{revision}: {refusal}")
            else:
                messages.success(
                    request, gettext("Assigned to you: %(what)s.") % {"what": revision}
                )
