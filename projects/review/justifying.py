"""Ask the engineer to justify each finding, and read the answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from django.http import QueryDict

from projects.forms.inputs import cleaned
from projects.models import Project, User
from projects.review.digest import Unmet, in_words
from projects.storage.justifications import save_justifications
from reports.project.findings import Finding

MAX_LETTERS = 5000


@dataclass
class Question:
    """A finding, as a box on the page. With none of its subjects `picked`, the text covers all."""

    unmet: Unmet
    text: str
    picked: set[str] = field(default_factory=set)
    # The subjects of its stored justification. A rule has only one finding without any.
    stored_for: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """The same while its subjects come and go, and never that of another finding."""
        identity = (self.unmet.unit_id, self.unmet.rule, self.stored_for)
        return sha256(repr(identity).encode()).hexdigest()[:16]

    def read(self, posted: QueryDict) -> None:
        self.text = cleaned(posted.get(f"text-{self.name}", self.text))
        self.picked = set(posted.getlist(f"only-{self.name}"))

    def answer(self) -> dict[str, Any]:
        subjects = list(dict.fromkeys(case.subject for case in self.unmet.cases))
        return {
            "unit": self.unmet.unit_id,
            "check": self.unmet.rule,
            "subjects": [subject for subject in subjects if subject in self.picked] or subjects,
            "text": self.text,
        }


def questions_on(findings: Sequence[Finding]) -> list[Question]:
    questions = []
    for finding in findings:
        unmet, stored = in_words(finding), finding.justification
        stored_for = stored.subjects if stored else ()
        questions.append(Question(unmet, unmet.justification, stored_for=stored_for))
    return questions


def save_answers(project: Project, questions: Sequence[Question], user: User) -> None:
    """They replace all that it had, so those of checks that now pass are dropped."""
    save_justifications(
        project, [question.answer() for question in questions if question.text], user
    )
