"""Ask the engineer to justify each finding, and read the answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext

from projects.forms.inputs import cleaned
from projects.models import Project, User
from projects.review.digest import Unmet, in_words
from projects.storage.justifications import save_justifications
from reports.language.wording import say
from reports.project.findings import Doubt, Finding, findings_of, justified_value
from reports.units import UnitReport

MAX_LETTERS = 5000


@dataclass
class Question:
    """A finding, as a box on the page. With none of its subjects `picked`, the text covers all."""

    unmet: Unmet
    text: str
    finding: Finding
    picked: set[str] = field(default_factory=set)
    is_confirmed: bool = False
    # What a colleague has stored since the page was opened, if `text` would replace it.
    theirs: str = ""

    @property
    def name(self) -> str:
        """The same while its subjects come and go, and never that of another finding."""
        # A rule has only one finding without a justification.
        stored = self.finding.justification
        identity = (self.unmet.unit_id, self.unmet.rule, stored.subjects if stored else ())
        return sha256(repr(identity).encode()).hexdigest()[:16]

    @property
    def worse(self) -> list[tuple[str, Doubt]]:
        """The checks that are worse than the text was written for, each after its label."""
        labels = self.finding.subjects
        return [(say(labels[d.subject]), d) for d in self.finding.doubts if d.is_worse]

    @property
    def confirmation(self) -> str:
        """What a tick posts. It names the values in doubt, so that it cannot confirm later ones."""
        values = [(doubt.subject, doubt.now.miss) for doubt in self.finding.doubts]
        return sha256(repr((self.unmet.unit_id, self.unmet.rule, values)).encode()).hexdigest()[:16]

    @property
    def stored_mark(self) -> str:
        """Posted beside the box. It tells a text that was typed from one that was only shown."""
        return _mark(self.unmet.justification)

    def read(self, posted: QueryDict) -> None:
        typed = cleaned(posted.get(f"text-{self.name}", self.text))
        seen = posted.get(f"seen-{self.name}", self.stored_mark)
        if seen == self.stored_mark:
            self.text = typed
        elif _mark(typed) not in (seen, self.stored_mark):
            self.theirs, self.text = self.text, typed
        self.picked = set(posted.getlist(f"only-{self.name}"))
        self.is_confirmed = self.confirmation in posted.getlist("confirmed")

    def answer(self) -> dict[str, Any]:
        subjects = list(dict.fromkeys(case.subject for case in self.unmet.cases))
        subjects = [subject for subject in subjects if subject in self.picked] or subjects
        return {
            "unit": self.unmet.unit_id,
            "check": self.unmet.rule,
            "subjects": subjects,
            "text": self.text,
            "written_for": self._written_for(set(subjects)),
        }

    def _written_for(self, subjects: set[str]) -> list[dict[str, Any]]:
        """The present values if the text is new or confirmed, and otherwise those that it had."""
        given = self.finding.justification
        if given and cleaned(given.text) == self.text and not self.is_confirmed:
            values = given.written_for or ()
        else:
            values = tuple(map(justified_value, self.finding.checks))
        return [
            value.model_dump(exclude_none=True) for value in values if value.subject in subjects
        ]


def texts_in(posted: QueryDict) -> set[str]:
    """The justifications that a page posts, whichever their findings."""
    return {cleaned(posted.get(name, "")) for name in posted if name.startswith("text-")} - {""}


def _mark(text: str) -> str:
    return sha256(cleaned(text).encode()).hexdigest()[:16]


def questions_on(findings: Sequence[Finding]) -> list[Question]:
    pairs = ((in_words(finding), _in_doubt_if_unrecorded(finding)) for finding in findings)
    return [Question(unmet, unmet.justification, finding) for unmet, finding in pairs]


def missing_justification(reports: Sequence[UnitReport]) -> str:
    """What to tell if a finding has none, or one that awaits confirming. Otherwise nothing."""
    findings = list(map(_in_doubt_if_unrecorded, findings_of(reports)))
    if any(finding.justification is None for finding in findings):
        return gettext("Each check that is not met needs a justification first.")
    if any(finding.doubts for finding in findings):
        return gettext(
            "Confirm or rewrite each justification that is marked “To be confirmed” first."
        )
    return ""


def _in_doubt_if_unrecorded(finding: Finding) -> Finding:
    given = finding.justification
    if given is None or given.written_for is not None:
        return finding
    return replace(finding, justification=given.model_copy(update={"written_for": ()}))


def answers_in(questions: Sequence[Question]) -> list[dict[str, Any]]:
    return [question.answer() for question in questions if question.text]


def save_answers(project: Project, questions: Sequence[Question], user: User) -> None:
    """They replace all that it had, so those of checks that now pass are dropped."""
    save_justifications(project, answers_in(questions), user)
