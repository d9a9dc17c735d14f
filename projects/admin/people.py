"""The installation's organisations and users, for its superusers."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import AdminPasswordChangeForm, UserChangeForm
from django.contrib.auth.models import Group
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from projects.forms.merging import MergingForm
from projects.models import Organisation, User
from projects.people.lockout import unlock

admin.site.unregister(Group)


class PlainAdmin(admin.ModelAdmin[Any]):
    """Django's pages, pared down. Its Portuguese takes every noun for masculine."""

    actions = None
    show_facets = admin.ShowFacets.NEVER
    delete_confirmation_template = "admin/delete.html"

    def get_urls(self) -> list[URLPattern]:
        """Without Django's nameless redirect for old addresses, which checks no permission."""
        return [url for url in super().get_urls() if url.name]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return super().changelist_view(request, {"title": capfirst(self.opts.verbose_name_plural)})

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        context |= {"show_save_and_continue": False, "show_save_and_add_another": False}
        return super().render_change_form(request, context, *args, **kw)

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **options: Any) -> Any:
        """Without the icons that change or delete the related row."""
        options["show_hidden_initial"] = True
        if db_field.many_to_one:
            return db_field.formfield(**options)
        return super().formfield_for_dbfield(db_field, request, **options)

    def response_add(self, request: HttpRequest, obj: Any, *args: Any, **kw: Any) -> HttpResponse:
        return self.response_change(request, obj)

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        messages.success(request, gettext("Saved: %(name)s.") % {"name": obj})
        return self.response_post_save_change(request, obj)

    def response_delete(self, request: HttpRequest, obj_display: str, obj_id: Any) -> HttpResponse:
        messages.success(request, gettext("Deleted: %(name)s.") % {"name": obj_display})
        return self._to_the_list()

    def _get_obj_does_not_exist_redirect(self, request: HttpRequest, *args: Any) -> HttpResponse:
        """Django's message gives the row's id."""
        messages.error(request, gettext("That entry has been deleted, or never existed."))
        return self._to_the_list()

    def _to_the_list(self) -> HttpResponse:
        return redirect(f"admin:projects_{self.opts.model_name}_changelist")


class OrganisationForm(MergingForm, forms.ModelForm[Organisation]):
    pass


class UserForm(MergingForm, UserChangeForm[User]):
    pass


@admin.register(Organisation)
class OrganisationAdmin(PlainAdmin):
    form = OrganisationForm
    list_display = ["name", "kind", "members"]
    search_fields = ["name"]

    @admin.display(description=_("People"))
    def members(self, organisation: Organisation) -> str:
        url = reverse("people", args=[organisation.pk])
        return format_html('<a href="{}">{}</a>', url, _("Members and invitations"))

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """As a consultancy, it would lose its queue and its approvers their place."""
        is_reviewing = obj and obj.is_utility and (obj.received.exists() or obj.approvers.exists())
        return ["kind"] if is_reviewing else []

    def response_add(self, request: HttpRequest, obj: Any, *args: Any, **kw: Any) -> HttpResponse:
        messages.success(request, gettext("The organisation was added. Now invite its people."))
        return redirect("people", obj.pk)


class UnlockingPasswordForm(AdminPasswordChangeForm):  # type: ignore[type-arg]
    def save(self, commit: bool = True) -> Any:
        user = super().save(commit)
        unlock(user)
        return user


@admin.register(User)
class UserAdmin(PlainAdmin, auth_admin.UserAdmin[User]):
    form = UserForm
    list_display = ["email", "name", "organisation", "role", "is_active"]
    list_filter = ["organisation", "is_active"]
    search_fields = ["email", "name"]
    ordering = ["email"]
    filter_horizontal = []
    change_password_form = UnlockingPasswordForm
    fieldsets = [
        (None, {"fields": ["email", "name", "organisation", "role", "new_password"]}),
        (None, {"fields": ["is_active", "is_superuser"]}),
    ]
    add_fieldsets = [
        (None, {"fields": ["email", "name", "organisation", "role", "password1", "password2"]})
    ]

    @admin.display(description=_("Password"))
    def new_password(self, user: User) -> str:
        url = reverse("admin:auth_user_password_change", args=[user.pk])
        return format_html('<a href="{}">{}</a>', url, _("Set a new password"))

    def get_form(self, request: HttpRequest, *args: Any, **options: Any) -> Any:
        meaning = _("Manages every organisation and user. That alone shows them no project.")
        return super().get_form(request, *args, help_texts={"is_superuser": meaning}, **options)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """Nobody shuts themselves out, so a superuser always remains."""
        return ["new_password", *(["is_active", "is_superuser"] if obj == request.user else [])]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return obj != request.user and super().has_delete_permission(request, obj)
