"""The justifications that a project keeps among its data, and how they follow its units."""

from collections.abc import Mapping
from typing import Any

from projects.models import Comment, Project, User
from projects.text.renaming import moves_of


def follow_renamed_subjects(
    project: Project,
    unit_key: str,
    names: Mapping[str, str],
    user: User,
    manholes: Mapping[str, str] | None = None,
) -> None:
    """Keep the justifications, and the approver's comments, on the same sections and outlets."""
    Comment.follow_renames(project, unit_key, names)
    outlets = {f"outlet:{a}": f"outlet:{b}" for a, b in (manholes or {}).items()}
    moves = moves_of({**names, **outlets})
    stored = [_renamed(j, moves) if j["unit"] == unit_key else j for j in _stored(project)]
    save_justifications(project, stored, user)


def _renamed(given: dict[str, Any], names: Mapping[str, str]) -> dict[str, Any]:
    given = dict(given)
    if "subjects" in given:
        given["subjects"] = list(dict.fromkeys(names.get(s, s) for s in given["subjects"]))
    if given.get("written_for"):
        given["written_for"] = [
            value | {"subject": names[value["subject"]]} if value.get("subject") in names else value
            for value in given["written_for"]
        ]
    return given


def with_unrecorded_values_in_doubt(data: dict[str, Any]) -> dict[str, Any]:
    """A project's data, where a justification that records no values answers for none.

    In a file it vouches for that file. A stored project may have been edited since.
    """
    if not (given := data.get("justifications")):
        return data
    return data | {
        "justifications": [j | {"written_for": j.get("written_for") or []} for j in given]
    }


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
