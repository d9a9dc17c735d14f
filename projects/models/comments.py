"""What the approver asks about a revision, and the answers."""

from collections.abc import Mapping

from django.db import models
from django.utils.translation import get_language

from projects.models.people import User
from projects.models.project import Project
from projects.models.revisions import Revision
from projects.text.renaming import is_set_aside, moves_of


class Comment(models.Model):
    """One without a `thread` opens a thread, which lasts from revision to revision.

    It is about a unit, and within that perhaps a subject (such as a section), a check, or both.
    `places` says that in each language. `subject` follows the section's name in the draft, and
    `renamed_from` then keeps the one that it has in the revision. `set_aside_as` lets an undo
    give it back a section that was removed, and whose name passed to another.
    """

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="comments")
    thread = models.ForeignKey("self", models.PROTECT, null=True, related_name="answers")
    unit_key = models.CharField(max_length=200, blank=True)
    subject = models.TextField(blank=True)
    renamed_from = models.TextField(blank=True, default="")
    set_aside_as = models.TextField(blank=True, default="")
    rule = models.CharField(max_length=200, blank=True)
    places = models.JSONField(default=dict)
    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    written_at = models.DateTimeField(auto_now_add=True)
    resolved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text

    @property
    def place(self) -> str:
        return str(self.places.get(get_language(), self.unit_key))

    @property
    def frozen_subject(self) -> str:
        return self.renamed_from or self.subject

    @classmethod
    def subjects_in(cls, project: Project, unit_key: str) -> dict[int, str]:
        """The present subject of each comment on a unit, by its key."""
        threads = cls.objects.filter(revision__project=project, unit_key=unit_key)
        return dict(threads.values_list("pk", "subject"))

    @classmethod
    def follow_renames(cls, project: Project, unit_key: str, names: Mapping[str, str]) -> None:
        """A subject is left blank if its section was removed and another has taken the name."""
        moves = moves_of(names)
        for thread in cls.objects.filter(revision__project=project, unit_key=unit_key):
            if (old := thread.subject or thread.set_aside_as) and moves.get(old, old) != old:
                new, thread.renamed_from = moves[old], thread.frozen_subject
                thread.subject, thread.set_aside_as = ("", new) if is_set_aside(new) else (new, "")
                thread.save(update_fields=["renamed_from", "subject", "set_aside_as"])

    @classmethod
    def forget_subjects(cls, project: Project, unit_key: str) -> None:
        threads = cls.objects.filter(revision__project=project, unit_key=unit_key)
        subjects = (thread.subject or thread.set_aside_as for thread in threads)
        cls.follow_renames(project, unit_key, dict.fromkeys(subjects, ""))
