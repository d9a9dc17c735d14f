"""The forms of a project's own data, and of what the engineer adds to its memorial."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy

from hydraulics import System
from hydraulics.core.fields import UNPRINTABLE
from hydraulics.core.text import _
from hydraulics.project.authorship import OwnSection
from projects.forms.layout import Group
from projects.forms.model_form import InputsForm
from reports.document.pictures import MAX_UPLOAD_MB, BadPictureError, Raster
from reports.language.wording import say


def project_form(data: dict[str, Any]) -> InputsForm:
    layout = (
        Group(("title", "details", "language", "coordinate_system"), _("Project data")),
        Group(("stages",), tool="forms/stages.html"),
        Group(("revisions",)),
        Group(("drawings",)),
    )
    return InputsForm(System, layout, data)


def section_form(data: dict[str, Any]) -> InputsForm:
    return InputsForm(OwnSection, (Group(("text", "mode"), _("Your text")),), data)


class LineField(forms.CharField):
    """A line of text that a project file can hold."""

    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=200, **options)

    def to_python(self, value: Any) -> str | None:
        return super().to_python(UNPRINTABLE.sub("", value or ""))


class NewProjectForm(forms.Form):
    title = LineField(label=gettext_lazy("Title"), widget=forms.TextInput({"autofocus": True}))


class PictureForm(forms.Form):
    picture = forms.FileField(
        label=gettext_lazy("Picture (PNG or JPEG)"),
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )

    def clean_picture(self) -> Raster:
        upload = self.cleaned_data["picture"]
        try:
            return Raster.from_upload(upload.read(MAX_UPLOAD_MB * 2**20 + 1))
        except BadPictureError as error:
            raise forms.ValidationError(say(error.message)) from None


class FigureForm(PictureForm):
    caption = LineField(label=gettext_lazy("Caption"))
    source = LineField(label=gettext_lazy("Source"), required=False)
