"""The forms of submitting, commenting and deciding."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.forms.inputs import cleaned
from projects.models import Organisation


class ProseField(forms.CharField):
    def __init__(self, rows: int = 3, **options: Any) -> None:
        super().__init__(max_length=2000, widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: Any) -> str | None:
        return super().to_python(cleaned(value or ""))


class UtilityForm(forms.Form):
    utility = forms.ModelChoiceField(
        Organisation.objects.filter(kind=Organisation.Kind.UTILITY), label=_("Utility")
    )


class SubmissionForm(UtilityForm):
    # The page's other button only saves the justifications.
    use_required_attribute = False
    # Whether the justifications that came with it were stored.
    is_saved = False

    note = ProseField(
        label=_("Note to the approver"),
        help_text=_(
            "Optional. Say what is new. It is printed in the memorial's revision table, unless you "
            "typed a row there for this revision."
        ),
        required=False,
    )
    ticket = forms.UUIDField(widget=forms.HiddenInput)


class TextForm(forms.Form):
    text = ProseField(label=_("Comment"))


class RemarksForm(forms.Form):
    text = ProseField(label=_("Remarks"), required=False)


class VerificationForm(forms.Form):
    pdf = forms.FileField(
        label=_("The memorial's PDF"), widget=forms.FileInput({"accept": "application/pdf"})
    )
