"""The audit trail, and the notices that tell people of its events."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from projects.models.people import Organisation, User
from projects.models.revisions import Revision


class Event(models.Model):
    """Of a revision, or else of the organisation itself. Names are as they were at the time."""

    class Action(models.TextChoices):
        FROZE = "froze", _("%(who)s froze the revision")
        SUBMITTED = "submitted", _("%(who)s submitted the revision")
        ASSIGNED = "assigned", _("%(who)s assigned the revision to %(what)s")
        STARTED = "under_review", _("%(who)s started the review")
        COMMENTED = "commented", _("%(who)s commented on %(what)s")
        ANSWERED = "answered", _("%(who)s answered on %(what)s")
        RESOLVED = "resolved", _("%(who)s resolved a comment on %(what)s")
        REOPENED = "reopened", _("%(who)s reopened a comment on %(what)s")
        RETURNED = "changes_requested", _("%(who)s requested changes")
        APPROVED = "approved", _("%(who)s approved the revision")
        REJECTED = "rejected", _("%(who)s rejected the revision")
        WITHDREW = "withdrawn", _("%(who)s withdrew the revision")
        INVITED = "invited", _("%(who)s invited %(what)s")
        REVOKED = "revoked", _("%(who)s cancelled the invitation of %(what)s")
        JOINED = "joined", _("%(who)s joined")
        CHANGED_MEMBER = "changed_member", _("%(who)s changed the access of %(what)s")
        GAVE_RESET = "gave_reset", _("%(who)s made a password link for %(what)s")
        CHANGED_CRITERIA = "changed_criteria", _("%(who)s changed the criteria")

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="events")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="events")
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    action = models.CharField(max_length=20, choices=Action)
    who = models.TextField()
    what = models.TextField(blank=True)
    text = models.TextField(blank=True)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.get_action_display() % {"who": self.who, "what": self.what}


_OF_COMMENTS = (
    Event.Action.COMMENTED,
    Event.Action.ANSWERED,
    Event.Action.RESOLVED,
    Event.Action.REOPENED,
)


class NoticeQuerySet(models.QuerySet["Notice"]):
    def readable_by(self, user: User) -> "NoticeQuerySet":
        """The user's own, of revisions that their present organisation and role let them see."""
        sides = models.Q(event__revision=None, event__organisation=user.organisation_id)
        if user.sees_projects:
            sides |= models.Q(event__revision__consultancy=user.organisation_id)
        if user.sees_queue:
            sides |= models.Q(event__revision__utility=user.organisation_id)
        return self.filter(sides, user=user) if user.is_active else self.none()


class Notice(models.Model):
    """It has a `mail_due_at` until its e-mail is sent or given up."""

    user = models.ForeignKey(User, models.CASCADE, related_name="notices")
    event = models.ForeignKey(Event, models.PROTECT, related_name="+")
    is_read = models.BooleanField(default=False)
    mail_due_at = models.DateTimeField(null=True, db_index=True)
    mail_attempts = models.PositiveSmallIntegerField(default=0)

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return str(self.event)

    def get_absolute_url(self) -> str:
        """A step of a conversation leads to the comments."""
        revision, in_talk = self.event.revision, self.event.action in _OF_COMMENTS
        if revision is None:
            return reverse("notices")
        return revision.page_for(self.user, "revision-comments" if in_talk else "revision")
