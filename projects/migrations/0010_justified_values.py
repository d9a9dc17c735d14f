"""Record what each justification was written for, where a revision shows it.

That is the first revision in which the same text answers for the same check. One that was never
submitted is left as it is, for the engineer to confirm.
"""

import json
from collections import defaultdict
from typing import Any

from django.db import migrations

Data = dict[str, Any]
# A unit, a check, a subject and a text.
Key = tuple[str, str, str, str]


def _keys(given: Data) -> list[Key]:
    subjects = given.get("subjects", [""])
    return [(given["unit"], given["check"], subject, given["text"]) for subject in subjects]


def _values_in(revision: Any) -> dict[Key, list[Data]]:
    project, results = (
        json.loads(bytes(revision.files.get(kind=kind).content))
        for kind in ("project.json", "results.json")
    )
    unmet = defaultdict[tuple[str, ...], list[Data]](list)
    for unit, outcome in results["units"].items():
        for check in outcome["checks"]:
            if check["status"] != "pass":
                sides = {k: check[k] for k in ("value", "limit", "status") if check[k] is not None}
                subject = check.get("subject", "")
                unmet[unit, check["id"], subject].append({"subject": subject, **sides})
    keys = (key for given in project.get("justifications", ()) for key in _keys(given))
    return {key: unmet[key[:3]] for key in keys if key[:3] in unmet}


def record_values(apps: Any, schema_editor: Any) -> None:
    projects = apps.get_model("projects", "Project").objects.using(schema_editor.connection.alias)
    for project in projects.filter(data__has_key="justifications"):
        known: dict[Key, list[Data]] = {}
        for revision in project.submitted.order_by("-number"):
            known |= _values_in(revision)
        for given in project.data["justifications"]:
            if values := [value for key in _keys(given) for value in known.get(key, ())]:
                given.setdefault("written_for", values)
        projects.filter(pk=project.pk).update(data=project.data)


class Migration(migrations.Migration):
    dependencies = [("projects", "0009_removed_figures_and_claims")]
    operations = [migrations.RunPython(record_values, migrations.RunPython.noop)]
