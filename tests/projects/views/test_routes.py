"""Every route, by who asks. The routes come from the URL configuration, and each needs a line."""

import re
from copy import deepcopy

import pytest
from django.db import transaction
from django.test import Client
from django.urls import get_resolver

from projects.background import memorials
from projects.models import Organisation, Role, SectionText, Upload, User
from projects.people import invitations
from projects.review import comments
from projects.views import exports
from reports.memorial import pdf
from tests.cases import paper_project, picture
from tests.cast import signed_in
from tests.networks import junction
from tests.projects.pages import LIVE
from tests.reviews import approved, member, submitted

# The consultancy that owns the project, and the utility that it is submitted to.
EDITORS = {"engineer", "administrator"}
OWNERS = EDITORS | {"viewer"}
APPROVER = {"approver"}
MANAGERS = APPROVER | {"utility's administrator"}
REVIEWERS = MANAGERS | {"utility's viewer"}
# Of other organisations. The superuser belongs to none.
OUTSIDERS = {"rival's administrator", "other utility's approver"}
SUPERUSER = {"superuser"}
MEMBERS = OWNERS | REVIEWERS | OUTSIDERS | {"utility's engineer"}
USERS = MEMBERS | SUPERUSER
ANYONE = USERS | {"nobody"}
# Pages that show each one only their own organisation's.
ANY_READER = MEMBERS - APPROVER - {"other utility's approver"}
ANY_EDITOR = ANY_READER - {"viewer", "utility's viewer"}
ANY_REVIEWER = REVIEWERS | {"other utility's approver"}
ADMINISTRATORS = {"administrator"} | SUPERUSER


def each(names, get, post):
    return dict.fromkeys(names.split(), (get, post))


REVISION_PAGES = "revision revision-charts revision-memorial revision-changes revision-comments"
REVISION_PAGES += " revision-history revision-file"

# Who may GET, and who may POST. None is a method that the route does not take.
ROUTES = {
    **each("setup login password-forgot password-set invitation language", ANYONE, ANYONE),
    **each("verify verify-code", ANYONE, ANYONE),
    **each("password audit", USERS, USERS),
    **each("logout", None, USERS),
    **each("notices receipts", USERS, None),
    **each("people", ADMINISTRATORS, ADMINISTRATORS),
    **each("member member-password-link invitation-cancel", None, ADMINISTRATORS),
    **each("projects", MEMBERS, None),
    **each("project-new project-upload", ANY_READER, ANY_EDITOR),
    **each("example", None, ANY_EDITOR),
    **each("project project-file memorial memorial-pdf memorial-job", OWNERS, None),
    **each("suggest-barrels network-sheet network-profile", OWNERS, None),
    **each("project-data project-review project-criteria section", OWNERS, EDITORS),
    **each("unit unit-delete network-content network-import", OWNERS, EDITORS),
    **each("network-import-preview", {"engineer"}, {"engineer"}),
    **each("project-logo project-duplicate project-archive figure-delete", None, EDITORS),
    **each("figure-restore text-move text-delete", None, EDITORS),
    **each("unit-add unit-duplicate unit-move-up network-commands network-renumber", None, EDITORS),
    **each(f"{REVISION_PAGES} revision-progress", OWNERS, None),
    **each("revision-withdraw revision-retry comment-answer", None, EDITORS),
    **each("least-cost budget-assumptions budget-prices budget-item", OWNERS, EDITORS),
    **each("least-cost-start least-cost-cancel price-list-delete", None, EDITORS),
    **each("least-cost-progress budget budget-xlsx budget-csv price-list", OWNERS, None),
    **each("exports unit-export memorial-docx submission-zip", OWNERS, None),
    **each("price-lists", ANY_READER, ANY_EDITOR),
    **each("admin:login", ANYONE, ANYONE),
    **each(
        "admin:index admin:app_list",
        ANY_REVIEWER | SUPERUSER,
        ANY_REVIEWER | SUPERUSER,
    ),
    **each("admin:jsi18n", ANY_REVIEWER | SUPERUSER, None),
    **each("admin:projects_revision_changelist", ANY_REVIEWER, ANY_REVIEWER),
    **each("admin:criteria", ANY_REVIEWER, ANY_REVIEWER - {"utility's viewer"}),
    **each(" ".join(f"admin:{name}" for name in REVISION_PAGES.split()), REVIEWERS, None),
    **each("admin:revision-assign", None, MANAGERS),
    **each("admin:revision-start admin:revision-decide", None, APPROVER),
    **each("admin:comment-new admin:comment-answer admin:comment-resolve", None, APPROVER),
    **each("admin:auth_user_password_change", SUPERUSER, SUPERUSER),
    **{
        f"admin:projects_{model}_{page}": (SUPERUSER, SUPERUSER)
        for model in ("organisation", "user")
        for page in ("changelist", "add", "change", "delete", "history")
    },
}


def walk(patterns, prefix="/", namespace=""):
    for pattern in patterns:
        path = prefix + str(pattern.pattern)
        if hasattr(pattern, "url_patterns"):
            inner = f"{pattern.namespace}:" if pattern.namespace else namespace
            yield from walk(pattern.url_patterns, path, inner)
        else:
            yield namespace + (pattern.name or path), path


PATHS = dict(walk(get_resolver().url_patterns))


def test_every_route_has_its_line():
    assert set(PATHS) == set(ROUTES)


@pytest.fixture
def cast(engineer, utility, approver):
    consultancy, rival = engineer.organisation, Organisation.objects.create(name="Rival")
    other = Organisation.objects.create(name="Other", kind="utility")
    return {
        "engineer": engineer,
        "viewer": member(consultancy, Role.VIEWER),
        "administrator": member(consultancy, Role.ADMINISTRATOR),
        "approver": approver,
        "utility's viewer": member(utility, Role.VIEWER),
        "utility's administrator": member(utility, Role.ADMINISTRATOR),
        "utility's engineer": member(utility, Role.ENGINEER),
        "rival's administrator": member(rival, Role.ADMINISTRATOR),
        "other utility's approver": member(other, Role.APPROVER),
        "superuser": User.objects.create_superuser("root@example.com"),
    }


@pytest.fixture
def addresses(quick_print, monkeypatch, store, engineer, utility, approver):
    """Gives a route's addresses, in which every object exists."""
    monkeypatch.setattr(pdf, "write_pdf", lambda document: b"%PDF")
    monkeypatch.setattr(exports, "perform", lambda _work, is_heavy: b"a file")
    project, other = store(junction()), store(paper_project())
    first = approved(submitted(project, engineer, utility), approver)
    revision = submitted(project, engineer, utility)
    text = SectionText.objects.create(project=project, key="introduction")
    unit = project.units.get()
    invitations.invite(engineer.organisation, "new@example.com", Role.VIEWER, engineer)
    upload = Upload.objects.create(unit=unit, user=engineer)
    upload.parts.create(name="empty.csv", content=b"a;b")
    prices = engineer.organisation.price_lists.create(name="List")
    prices.prices.create(code="1", description="Pipe", unit="m", price=9, base_date="2026-01")
    ids = {
        "project_id": project.pk,
        "unit_id": unit.pk,
        "figure_id": text.figures.create(
            caption="Map", content=picture(), media_type="image/png"
        ).pk,
        "text_id": text.pk,
        "job_id": memorials.job_for(project).pk,
        "upload_id": upload.pk,
        "revision_id": revision.pk,
        "comment_id": comments.open_thread(revision, approver, comments.Target("net"), "Why?").pk,
        "organisation_id": engineer.organisation_id,
        "invitation_id": engineer.organisation.invitations.get().pk,
        "list_id": prices.pk,
        "key": "tables.csv",
        "slug": "neighbourhood",
        "code": first.approval.code,
        **dict.fromkeys(("user_id", "id"), engineer.pk),
    }
    files = ("approved.pdf", "submitted.pdf", "project.json", "results.json")
    special = {
        "suggest-barrels": [{"project_id": other.pk, "unit_id": other.units.get().pk}],
        "revision-file": [{"revision_id": first.pk, "name": name} for name in files],
    }

    def of(name):
        if name == "admin:app_list":
            return ["/admin/projects/"]
        if name == "budget-item":
            return [f"{project.get_absolute_url()}budget/item/?key=excavation/0-1.5"]
        owner = engineer.organisation_id if "organisation" in name else engineer.pk
        variants = special.get(name.removeprefix("admin:"), [{"object_id": owner}])
        return [
            re.sub(
                r"<(?:\w+:)?(\w+)>", lambda gap, v=ids | own: str(v.get(gap[1], "x")), PATHS[name]
            )
            for own in variants
        ]

    return of


def outcome(client, method, url):
    """Whatever the request changes is undone."""
    cookies = deepcopy(client.cookies)
    with transaction.atomic():
        # Without a line of the list to link, the page of an item finds nothing.
        body = "remove=" if "/budget/item/" in url and method == "POST" else ""
        response = client.generic(method, url, body, "application/x-www-form-urlencoded")
        transaction.set_rollback(True)
    client.cookies = cookies
    if re.match(r"(/admin)?/login/\?next=/", response.headers.get("Location", "")):
        return "sign in"
    return {403: "refused", 404: "hidden", 405: "no such method"}.get(response.status_code, "in")


def expected(name, who, allowed):
    if who in allowed:
        return {"in"}
    if who == "nobody":
        return {"sign in"}
    # An outsider cannot tell someone else's object from one that does not exist.
    return (
        {"hidden"}
        if who in OUTSIDERS and "_id>" in PATHS[name] and "admin" not in name
        else {"refused", "hidden"}
    )


def test_each_route_lets_in_only_those_in_its_line(cast, addresses):
    clients = {who: signed_in(user) for who, user in cast.items()} | {"nobody": Client()}
    assert set(clients) == ANYONE
    wrong = []
    for name, (get, post) in ROUTES.items():
        for method, allowed in (("GET", get), ("POST", post)):
            wanted = {who: expected(name, who, allowed or ()) for who in clients}
            if allowed is None:
                wanted = {min(get or post): {"no such method"}}
            for url in addresses(name):
                found = {who: outcome(clients[who], method, url) for who in wanted}
                wrong += (
                    (name, method, who, it) for who, it in found.items() if it not in wanted[who]
                )
    assert not wrong, "\n".join(map(str, wrong))


def test_an_edit_after_signing_out_is_not_taken_for_saved(unit):
    assert Client().post(unit.get_absolute_url(), headers=LIVE).status_code == 401
