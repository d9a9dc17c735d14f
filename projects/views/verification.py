"""The public page that tells whether a memorial is approved."""

from hashlib import sha256

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from projects.forms.review import VerificationForm
from projects.review.verification import standing_of_code, standing_of_pdf
from projects.web.addresses import show_as


@login_not_required
def verify(request: HttpRequest, code: str = "") -> HttpResponse:
    """A PDF is only hashed: it is neither opened nor kept."""
    form, standing = VerificationForm(), None
    if request.method == "POST":
        # Not as a code's page, whose verdict would pass for the file's after a reload.
        show_as(request, reverse("verify"))
        form, code = VerificationForm(request.POST, request.FILES), ""
        if form.is_valid():
            hashed = sha256()
            for chunk in form.cleaned_data["pdf"].chunks():
                hashed.update(chunk)
            standing = standing_of_pdf(hashed.hexdigest())
    elif code := (code or request.GET.get("code", "")).strip()[:100]:
        standing = standing_of_code(code)
    return render(request, "review/verify.html", {"form": form, "code": code, "standing": standing})
