"""Save only what a user changed, so that an old page does not undo a colleague's change."""

from typing import Any

from django import forms


class MergingForm(forms.BaseForm):
    """For fields with `show_hidden_initial`, which post what the page showed beside their value."""

    def clean(self) -> dict[str, Any] | None:
        for name, field in self.fields.items():
            if self.add_initial_prefix(name) in self.data and name not in self.changed_data:
                self.cleaned_data[name] = field.to_python(self[name].initial)
        return super().clean()
