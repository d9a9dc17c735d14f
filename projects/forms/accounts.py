"""The forms of the first visit, of signing in, of invitations and of members."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm
from django.utils.translation import gettext_lazy as _

from projects.forms.merging import MergingForm
from projects.forms.project import LineField
from projects.models import Organisation, Role, User


class SetupForm(BaseUserCreationForm[User]):
    consultancy = LineField(label=_("Your organisation"))
    is_utility = forms.BooleanField(
        label=_("It is a utility, and approves projects"), required=False
    )
    name = LineField(label=_("Your name"))
    examples = forms.BooleanField(
        label=_("Start with a copy of each example"), required=False, initial=True
    )

    field_order = [
        "consultancy",
        "is_utility",
        "name",
        "email",
        "password1",
        "password2",
        "examples",
    ]

    class Meta:
        model = User
        fields = ["name", "email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["consultancy"].widget.attrs["autofocus"] = True
        self.fields["email"].widget.attrs["autofocus"] = False


class SignInForm(AuthenticationForm):
    # Django's message says that the e-mail's case matters, and here it does not.
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The e-mail or the password is wrong."),
    }


class JoiningForm(BaseUserCreationForm[User]):
    name = LineField(label=_("Your name"), widget=forms.TextInput({"autofocus": True}))

    class Meta:
        model = User
        fields = ["name"]


class RoleForm(forms.Form):
    def __init__(self, organisation: Organisation, data: Any = None) -> None:
        super().__init__(data)
        self.fields["role"] = forms.ChoiceField(label=_("Role"), choices=organisation.roles)


class MemberForm(MergingForm, RoleForm):
    is_active = forms.BooleanField(required=False)

    def __init__(
        self, organisation: Organisation, data: Any = None, member: User | None = None
    ) -> None:
        RoleForm.__init__(self, organisation, data)
        for name, field in self.fields.items() if member else ():
            field.show_hidden_initial, self.initial[name] = True, getattr(member, name)


class InvitationForm(RoleForm):
    email = forms.EmailField(label=_("E-mail"), max_length=254)

    def __init__(self, organisation: Organisation, data: Any = None) -> None:
        """It suggests the likeliest role."""
        super().__init__(organisation, data)
        if not organisation.users.exists():
            self.initial["role"] = Role.ADMINISTRATOR
        elif organisation.is_utility:
            self.initial["role"] = Role.APPROVER

    def clean_email(self) -> str:
        email = User.objects.normalize_email(self.cleaned_data["email"])
        if User.objects.filter(email__iexact=email).exists():
            raise forms.ValidationError(_("Another user has this e-mail."))
        return email
