"""The review: a long queue, and a large network from its submission to its approval."""

import json
import re
from datetime import timedelta
from random import Random
from time import perf_counter
from typing import TYPE_CHECKING, Any
from uuid import uuid4

from benchmarks.measuring import installation, seconds, show, stored
from benchmarks.towns import town

if TYPE_CHECKING:
    from django.test import Client

    from projects.models import Organisation, Project, Revision, User

QUEUE = "/admin/projects/revision/"
REVISIONS, CONSULTANCIES, SECTIONS = 10_000, 40, 2000


def fill_queue(approver: "User") -> None:
    """The worst case, in which every revision still awaits its decision."""
    from django.utils import timezone

    from projects.models import Organisation, Project, Revision, User

    random = Random(1)
    senders = [Organisation.objects.create(name=f"Firm {n}") for n in range(CONSULTANCIES)]
    engineer = User.objects.create_user("engineer@example.com", organisation=senders[0])
    projects = (Project(organisation=random.choice(senders), data={}) for _n in range(REVISIONS))
    Revision.objects.bulk_create(
        Revision(
            project=project,
            number=1,
            utility=approver.organisation,
            consultancy=project.organisation,
            title=f"Network {project.pk}",
            search_text=f"network {project.pk}",
            failed_checks=random.randrange(3),
            warned_checks=random.randrange(9),
            submitted_by=engineer,
            submitted_at=timezone.now() - timedelta(days=random.uniform(0, 60)),
            ticket=uuid4(),
            state="submitted",
            delivered=True,
            assignee=random.choice([None, approver]),
        )
        for project in Project.objects.bulk_create(projects)
    )


def page(client: "Client", url: str) -> float:
    def get() -> None:
        assert client.get(url).status_code == 200

    return seconds(get, 7)


def submit(
    client: "Client", project: "Project", utility: "Organisation"
) -> tuple["Revision", float, float]:
    """The revision, and the times of the request and of the worker's job."""
    from projects.background import memorials, queues
    from projects.models import MemorialJob

    url = f"{project.get_absolute_url()}review/"
    form = client.get(url).text
    posted: dict[str, Any] = dict(re.findall(r'name="(seen|ticket)" value="([^"]+)"', form))
    posted |= dict.fromkeys(re.findall(r'name="(text-\w+)"', form), "Generated.")
    posted["confirmed"] = re.findall(r'name="confirmed" value="(\w+)"', form)
    start = perf_counter()
    assert client.post(url, posted | {"utility": utility.pk, "submit": ""}).status_code == 302
    answered = perf_counter()
    memorials.run(queues.claim_next(MemorialJob) or 0)
    return project.submitted.all()[0], answered - start, perf_counter() - answered


def large_network(desk: "Client", utility: "Organisation") -> None:
    from projects.models import RevisionFile

    client, project = stored(town(SECTIONS))
    first, request, job = submit(client, project, utility)
    show("Submitting 2,000 sections: the request", request)
    show("Then the worker's job", job)
    sizes = {file.kind: len(file.content) / 2**20 for file in first.files.all()}
    exports = sizes[RevisionFile.Kind.EXPORTS]
    print(
        f"| Its exports, of all that is frozen | {exports:.1f} of {sum(sizes.values()):.1f} MB | |"
    )
    client.post(f"{first.get_absolute_url()}withdraw/")
    # More infiltration and more cover change every section.
    unit = project.units.get()
    unit.data |= {"infiltration_lps_per_km": 0.5, "criteria": {"min_cover_m": 1.1}}
    unit.save()
    second, _request, _job = submit(client, project, utility)
    url = f"{QUEUE}{second.pk}/"
    show("The revision's page", page(desk, url))
    show("What changed, with all 2,000 sections changed", page(desk, f"{url}changes/"), "1 s")
    results = RevisionFile.Kind.RESULTS
    reading = seconds(lambda: [json.loads(each.read(results)) for each in (first, second)], 5)
    show("Baseline: only reading the two files of results", reading)
    desk.post(f"{url}start/")
    start = perf_counter()
    assert desk.post(f"{url}decide/", {"decision": "approved"}).status_code == 302
    show("Approving it, with the final PDF", perf_counter() - start)


def main() -> None:
    with installation():
        from django.db import connection
        from django.test import Client
        from django.test.utils import CaptureQueriesContext

        from projects.models import Organisation, Role, User

        utility = Organisation.objects.create(name="Utility", kind=Organisation.Kind.UTILITY)
        approver = User.objects.create_user(
            "a@example.com", organisation=utility, role=Role.APPROVER
        )
        desk = Client()
        desk.force_login(approver)
        show("Baseline: the queue, empty", page(desk, QUEUE))
        fill_queue(approver)
        with CaptureQueriesContext(connection) as queries:
            desk.get(QUEUE)
        show(f"The queue of 10,000, in {len(queries)} queries", page(desk, QUEUE), "200 ms")
        show("Its last page", page(desk, f"{QUEUE}?p=200"), "200 ms")
        filtered = f"{QUEUE}?assignee=me&older=15&checks=fail&q=network+7"
        show("With three filters and a search", page(desk, filtered), "200 ms")
        large_network(desk, utility)


if __name__ == "__main__":
    main()
