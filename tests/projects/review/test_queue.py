from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from projects.models import Organisation, Project, Revision, Role
from tests.cast import signed_in
from tests.reviews import member

QUEUE = "/admin/projects/revision/"


@pytest.fixture
def add(engineer, utility):
    def revision(title, days=0, **fields):
        sender = Organisation.objects.create(name=f"Firm {title}")
        usual = {"utility": utility, "state": "submitted", "delivered": True, "failed_checks": 0}
        return Revision.objects.create(
            project=Project.objects.create(organisation=sender, data={}),
            consultancy=sender,
            number=1,
            title=title,
            search_text=f"sao joao {title}",
            warned_checks=0,
            submitted_by=engineer,
            submitted_at=timezone.now() - timedelta(days),
            ticket=uuid4(),
            **usual | fields,
        )

    return revision


def titles(desk, query=""):
    return " ".join(each.title for each in desk.get(QUEUE + query).context["cl"].result_list)


def test_the_queue_has_the_oldest_first_and_filters(desk, add, approver):
    add("new", failed_checks=2)
    old = add("old", days=20, state="under_review", assignee=approver)
    add("done", days=9, state="rejected")
    add("unprinted", state="preparing", delivered=False)
    add("elsewhere", utility=Organisation.objects.create(name="Other", kind="utility"))
    wanted = {
        "": "old new",
        "?state=all": "old done new",
        "?state=rejected": "done",
        "?assignee=me": "old",
        "?assignee=nobody": "new",
        "?older=15": "old",
        "?checks=fail": "new",
        f"?from={old.consultancy_id}": "old",
        "?q=JOÃO+new": "new",
        "?state=preparing&older=x": "old new",
    }
    assert {query: titles(desk, query) for query in wanted} == wanted
    assert "20 d" in desk.get(QUEUE).text
    assert "elsewhere" not in desk.get(QUEUE).text


@pytest.mark.parametrize("query", ["project__data__title=x", "submitted_by__password__gt=a"])
def test_an_address_cannot_ask_about_anything_else(desk, query):
    assert desk.get(f"{QUEUE}?{query}").status_code == 400


def test_an_approver_takes_several_and_a_viewer_none(desk, add, approver, utility):
    posted = {"action": "take", "index": 0, "_selected_action": [add(t).pk for t in "ab"]}
    signed_in(member(utility, Role.VIEWER)).post(QUEUE, posted)
    assert titles(desk, "?assignee=nobody") == "a b"
    desk.post(QUEUE, posted)
    assert titles(desk, "?assignee=me") == "a b"


def test_taking_one_that_has_left_the_queue_says_so(desk, add):
    posted = {"action": "take", "index": 0, "_selected_action": [add("a", state="withdrawn").pk]}
    assert "Not assigned, since it has left" in desk.post(QUEUE, posted, follow=True).text


def test_the_number_of_queries_is_fixed(desk, add, utility):
    counts = []
    for batch in (2, 60):
        for number in range(batch):
            add("r", assignee=member(utility, Role.APPROVER, f"A {batch} {number}"))
        with CaptureQueriesContext(connection) as queries:
            desk.get(QUEUE)
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 10
