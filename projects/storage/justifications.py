"""The justifications that a project keeps among its data, and how they follow its units."""

from collections.abc import Mapping
from typing import Any

from projects.models import Comment, Project, User


def follow_renamed_subjects(
    project: Project, unit_key: str, names: Mapping[str, str], user: User
) -> None:
    """Keep the justifications, and the approver's comments, on the same sections."""

    def renamed(given: dict[str, Any]) -> dict[str, Any]:
        if given["unit"] != unit_key or "subjects" not in given:
            return given
        return given | {"subjects": [names.get(name, name) for name in given["subjects"]]}

    Comment.follow_renames(project, unit_key, names)
    save_justifications(project, list(map(renamed, _stored(project))), user)


def forget_unit(project: Project, unit_key: str, user: User) -> None:
    """Its key may be given to a new unit, which they would not be about."""
    Comment.forget_subjects(project, unit_key)
    save_justifications(
        project, [given for given in _stored(project) if given["unit"] != unit_key], user
    )


def _stored(project: Project) -> list[dict[str, Any]]:
    project.refresh_from_db()
    return list(project.data.get("justifications", ()))


def save_justifications(project: Project, justifications: list[dict[str, Any]], user: User) -> None:
    if justifications != project.data.get("justifications", []):
        project.save_data(project.data | {"justifications": justifications}, project.version, user)
