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

    @property
    def name(self) -> str:
        """The same for as long as the finding is, so that an answer cannot land on another."""
        unmet = self.unmet
        return sha256(
            repr((unmet.unit_id, unmet.rule, unmet.cases[0].subject)).encode()
        ).hexdigest()[:16]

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
    return [Question(unmet, unmet.justification) for unmet in map(in_words, findings)]


def save_answers(project: Project, questions: Sequence[Question], user: User) -> None:
    """They replace all that it had, so those of checks that now pass are dropped."""
    save_justifications(
        project, [question.answer() for question in questions if question.text], user
    )
