"""The justifications that a project keeps among its data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from django.http import QueryDict

from projects.forms.inputs import cleaned
from projects.models import Comment, Project, User
from projects.review.digest import Unmet, in_words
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
    _save(project, [question.answer() for question in questions if question.text], user)


def follow_renamed_subjects(
    project: Project, unit_key: str, names: Mapping[str, str], user: User
) -> None:
    """Keep the justifications, and the approver's comments, on the same sections."""

    def renamed(given: dict[str, Any]) -> dict[str, Any]:
        if given["unit"] != unit_key or "subjects" not in given:
            return given
        return given | {"subjects": [names.get(name, name) for name in given["subjects"]]}

    Comment.follow_renames(project, unit_key, names)
    _save(project, list(map(renamed, _stored(project))), user)


def forget_unit(project: Project, unit_key: str, user: User) -> None:
    """Its key may be given to a new unit, which they would not be about."""
    Comment.forget_subjects(project, unit_key)
    _save(project, [given for given in _stored(project) if given["unit"] != unit_key], user)


def _stored(project: Project) -> list[dict[str, Any]]:
    project.refresh_from_db()
    return list(project.data.get("justifications", ()))


def _save(project: Project, justifications: list[dict[str, Any]], user: User) -> None:
    if justifications != project.data.get("justifications", []):
        project.save_data(project.data | {"justifications": justifications}, project.version, user)
