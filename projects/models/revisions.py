"""What was submitted to a utility, and what came of it. `projects.review.guards` freezes these."""

from hashlib import sha256
from typing import Any

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from projects.models.people import Organisation, User
from projects.models.project import Project


class State(models.TextChoices):
    PREPARING = "preparing", pgettext_lazy("revision", "Being prepared")
    SUBMITTED = "submitted", pgettext_lazy("revision", "Submitted")
    UNDER_REVIEW = "under_review", pgettext_lazy("revision", "Under review")
    CHANGES_REQUESTED = "changes_requested", pgettext_lazy("revision", "Changes requested")
    APPROVED = "approved", pgettext_lazy("revision", "Approved")
    REJECTED = "rejected", pgettext_lazy("revision", "Rejected")
    WITHDRAWN = "withdrawn", pgettext_lazy("revision", "Withdrawn")


WITH_UTILITY = (State.SUBMITTED, State.UNDER_REVIEW)
OPEN = (State.PREPARING, *WITH_UTILITY)


class RevisionQuerySet(models.QuerySet["Revision"]):
    def received_by(self, utility_id: int | None) -> "RevisionQuerySet":
        return self.filter(utility=utility_id, delivered=True) if utility_id else self.none()


class Revision(models.Model):
    """Its contents are `RevisionFile`s, so that the queue reads small rows."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="submitted")
    number = models.PositiveIntegerField(_("revision"))
    utility = models.ForeignKey(Organisation, models.PROTECT, related_name="received")
    consultancy = models.ForeignKey(
        Organisation, models.PROTECT, related_name="sent", verbose_name=_("consultancy")
    )
    title = models.CharField(max_length=200)
    language = models.CharField(max_length=10)
    search_text = models.TextField()
    note = models.TextField(blank=True)
    program_version = models.CharField(max_length=40)
    failed_checks = models.PositiveIntegerField()
    warned_checks = models.PositiveIntegerField()
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)
    # From the page that submitted it, so that the same click arriving twice makes one revision.
    ticket = models.UUIDField()

    # Only these change, and only while it is open.
    state = models.CharField(_("state"), max_length=20, choices=State, default=State.PREPARING)
    delivered = models.BooleanField(default=False)
    assignee = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("assignee")
    )
    closed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    closed_at = models.DateTimeField(null=True)
    remarks = models.TextField(blank=True)

    objects = RevisionQuerySet.as_manager()

    class Meta:
        ordering = ["-number"]
        verbose_name = _("revision")
        verbose_name_plural = _("revisions")
        indexes = [models.Index(fields=["utility", "state", "submitted_at"], name="review_queue")]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_revision_per_number"),
            models.UniqueConstraint(fields=["project", "ticket"], name="one_revision_per_click"),
            models.UniqueConstraint(
                fields=["project"], condition=Q(state__in=OPEN), name="one_open_revision"
            ),
            models.CheckConstraint(
                condition=~Q(state=State.APPROVED)
                | (Q(closed_by__isnull=False) & ~Q(closed_by=F("submitted_by"))),
                name="nobody_approves_their_own",
            ),
        ]

    def __str__(self) -> str:
        names = {"title": self.title, "number": self.number}
        return gettext("%(title)s, revision %(number)d") % names

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.pk])

    def page_for(self, user: User, route: str = "revision") -> str:
        """On the side that this user is on."""
        in_admin = user.sees_queue and user.organisation_id == self.utility_id
        return reverse(f"admin:{route}" if in_admin else route, args=[self.pk])

    @property
    def is_open(self) -> bool:
        return self.state in OPEN

    @property
    def series(self) -> RevisionQuerySet:
        """All that this project has delivered to this utility, the latest first."""
        return Revision.objects.received_by(self.utility_id).filter(project=self.project_id)

    @property
    def earlier(self) -> RevisionQuerySet:
        return self.series.filter(number__lt=self.number)

    @property
    def so_far(self) -> RevisionQuerySet:
        """The earlier ones and itself."""
        return self.series.filter(number__lte=self.number)

    def read(self, kind: "RevisionFile.Kind") -> bytes:
        return bytes(self.files.get(kind=kind).content)


class RevisionFile(models.Model):
    class Kind(models.TextChoices):
        PROJECT = "project.json"
        RESULTS = "results.json"
        DIGEST = "digest.json"
        FIGURES = "figures.json"
        MEMORIAL = "memorial.html"
        # The two parts of a `reports.exports.bundle.Bundle`.
        EXPORTS = "exports.zip"
        CONTENTS = "contents.json"
        SUBMITTED_PDF = "submitted.pdf"
        APPROVED_PDF = "approved.pdf"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="files")
    kind = models.CharField(max_length=20, choices=Kind)
    sha256 = models.CharField(max_length=64, db_index=True)
    content = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revision", "kind"], name="one_file_per_kind")
        ]

    def __str__(self) -> str:
        return self.kind

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.sha256 = sha256(self.content).hexdigest()
        super().save(*args, **kwargs)


class Approval(models.Model):
    revision = models.OneToOneField(Revision, models.PROTECT, related_name="approval")
    code = models.CharField(max_length=30, unique=True)

    def __str__(self) -> str:
        return self.code
