"""An approved revision of 0.1.0 or 0.2.0 gives its files from what it froze.

If one of these fails after a change to the results or the exports, mend `projects.review.legacy`.
"""

import json
import pickle
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from uuid import uuid4

import pytest
from django.utils import translation

from hydraulics.budget.pricing import Pricer
from hydraulics.project.kinds import KINDS
from hydraulics.units import network
from projects.models import Revision, RevisionFile
from projects.operations import heavy
from projects.review import archive
from projects.review.legacy import bundling, units
from projects.review.legacy.printed import quantity_in
from projects.review.legacy.thawing import thaw
from reports.document.model import Submission
from reports.exports import network_tables
from reports.memorial.docx import package
from tests.releases.served import assert_says_the_same, files_in, unzipped, words_drawn
from tests.reviews import approved, in_admin

Kind = RevisionFile.Kind
EXAMPLES = ("inverted-siphon", "least-cost", "pump-station", "siphons", "treatment", "hillside")
CASES = [
    *(f"{v}/{name}" for v in ("0.1.0", "0.2.0") for name in ("district", "sao-joao", "small-bore")),
    *(f"0.2.0/{name}" for name in (*EXAMPLES, "unprinted-budget")),
]
DOWNLOAD = """
from django.test import Client
from hydraulics.project.kinds import KINDS
from projects.models import Approval
for kind in KINDS.values():
    object.__setattr__(kind, "calculate", None)
revision = Approval.objects.get().revision
for user in (revision.submitted_by, revision.closed_by):
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    response = client.get(revision.page_for(user) + "files/submission.zip")
    assert response.status_code == 200
    open({folder!r} + "/" + user.role, "wb").write(response.content)
"""


@pytest.fixture(autouse=True)
def _nothing_calculates(monkeypatch):
    for name, kind in KINDS.items():
        monkeypatch.setitem(KINDS, name, replace(kind, calculate=None, measure=None))
    monkeypatch.setattr(Pricer, "rate", None)
    # Small charts, since a DOCX spends most of its time on their pixels.
    monkeypatch.setattr(package, "CHART_DPI", 10)


def zip_of(case, frozen=None):
    frozen = {Kind(n): content for n, content in (frozen or files_in(f"{case}/frozen")).items()}
    language = json.loads(frozen[Kind.PROJECT]).get("language", "pt-br")
    bundle = bundling.bundle_from(frozen, language, Submission("Waterworks", 1), case[:5])
    return bundle.with_memorial(b"%PDF", datetime(2026, 12, 24))


def changed(case, name, change):
    frozen = files_in(f"{case}/frozen")
    change(data := json.loads(frozen[name]))
    return frozen | {name: json.dumps(data).encode()}


@pytest.mark.parametrize("case", CASES)
def test_its_files_say_what_its_release_served(case):
    assert_says_the_same(case, zip_of(case))


def test_the_cases_have_every_kind_of_those_releases():
    projects = (json.loads(files_in(f"{case}/frozen")["project.json"]) for case in CASES)
    assert len({unit["kind"] for project in projects for unit in project["units"]}) == 11


def test_a_millimetre_in_the_frozen_results_shows_in_the_files_and_fails_the_comparison():
    def deepen(results):
        results["units"]["net"]["results"]["sections"]["PV 1pv 1"]["invert_up_m"] = 103.1924

    case = "0.2.0/district"
    content = zip_of(case, changed(case, "results.json", deepen))
    files = unzipped(content)
    for name in ("tables.csv", "plan-and-profiles.dxf", "map.geojson", "swmm-model.inp"):
        assert b"103.1924" in files[f"01-gravity-network-net/{name}"]
    with pytest.raises(AssertionError):
        assert_says_the_same(case, content)


@pytest.mark.parametrize("case", ["0.1.0/sao-joao", "0.2.0/district", "0.2.0/small-bore"])
def test_its_drawings_gain_no_marks_for_unmet_checks(case):
    def drawn(status):
        def judge(results):
            for unit in results["units"].values():
                for check in unit["checks"]:
                    check["status"] = status

        files = unzipped(zip_of(case, changed(case, "results.json", judge)))
        return [
            (Path(name).suffix, words_drawn(name, content))
            for name, content in files.items()
            if Path(name).stem in ("plan-and-profiles", "planta-e-perfis")
        ]

    failing = drawn("fail")
    assert {suffix for suffix, _words in failing} == {".dxf", ".pdf"}
    assert failing == drawn("pass")


def test_inputs_that_are_no_longer_valid_stop_nothing():
    def outdate(project):
        project["units"][0] |= {"a_key_since_removed": 1, "infiltration_lps_per_km": -1}
        project["stages"].reverse()

    case = "0.2.0/district"
    files, served = unzipped(zip_of(case, changed(case, "project.json", outdate))), f"{case}/served"
    assert files.keys() == {"memorial.pdf", *files_in(served)}


def test_results_that_have_gained_keys_leave_them_blank(monkeypatch):
    @dataclass
    class Section(network.SectionResult):
        joint_m: float = field(kw_only=True)
        joints: tuple[float, ...] = field(kw_only=True)

    @dataclass(frozen=True)
    class Results(network.NetworkResults):
        sections: dict[str, Section]
        by_street: dict[str, float] = field(kw_only=True)

    case, column = "0.2.0/district", network_tables.Column(network_tables._("Joint"), "m", 3)
    monkeypatch.setitem(units._DRAWN, "network", (Results, units._DRAWN["network"][1]))
    monkeypatch.setitem(network_tables._WATER, "joint_m", column)
    content = zip_of(case)
    assert_says_the_same(case, content)
    features = json.loads(unzipped(content)["01-gravity-network-net/map.geojson"])["features"]
    assert features[0]["properties"]["joint_m"] is None
    frozen = json.loads(files_in(f"{case}/frozen")["results.json"])["units"]["net"]["results"]
    results = thaw(Results, frozen)
    assert (results.by_street, results.sections["PV 1pv 1"].joints) == ({}, ())


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("pt-br", "12.345,60\xa0m", (12345.6, "m", 2)),
        ("pt-br", "−0,024", (-0.024, "", 3)),
        ("pt-br", "86.400", (86400, "", 0)),
        ("en", "12,345.60", (12345.6, "", 2)),
        ("en", "75%", (75, "%", 0)),
        ("pt-br", "1.10", None),
        ("en", "1.2.1", None),
        ("en", "2.00\xa0×\xa03.00\xa0m", None),
        ("en", "1-1", None),
    ],
)
def test_a_printed_number_is_read_back(language, text, expected):
    with translation.override(language):
        number = quantity_in(text)
    assert (number and (number.value, number.unit, number.decimals)) == expected


def test_one_that_awaited_its_decision_is_approved_and_then_keeps_its_files(
    quick_print, app, desk, project, engineer, utility, approver, monkeypatch
):
    case = "0.2.0/hillside"
    revision = Revision.objects.create(
        **{"project": project, "number": 1, "utility": utility, "submitted_by": engineer},
        **{"consultancy": project.organisation, "title": "Test", "language": "pt-br"},
        **{"program_version": "0.2.0", "failed_checks": 0, "warned_checks": 0},
        **{"ticket": uuid4(), "state": "submitted", "delivered": True},
    )
    for kind, content in (files_in(f"{case}/frozen") | {"submitted.pdf": b"%PDF"}).items():
        revision.files.create(kind=kind, content=content)
    approved(revision, approver)
    monkeypatch.setattr(archive, "LIGHT_BYTES", 0)
    monkeypatch.setattr(
        heavy,
        "_in_a_process",
        lambda work: pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(work))())),
    )
    first = desk.get(in_admin(revision, "files/submission.zip")).content
    assert_says_the_same(case, first)
    assert unzipped(first)["memorial.pdf"] == revision.read(Kind.APPROVED_PDF)
    assert "Nada foi recalculado" in unzipped(first)["leia-me.txt"].decode()
    # As a request that arrived together with the first would.
    archive._freeze_legacy_exports(revision)
    monkeypatch.setattr(bundling, "bundle_from", None)
    assert app.get(f"/revisions/{revision.pk}/files/submission.zip").content == first


@pytest.mark.parametrize("version", ["0.1.0", "0.2.0"])
def test_both_sides_get_the_files_of_a_restored_backup(version, new_site, tmp_path):
    site = new_site()
    assert site.run("restore", Path(__file__).parent / version / "database.backup") == 0
    assert site.run("shell", "-c", DOWNLOAD.format(folder=str(tmp_path))) == 0, site.log.read_text()
    content = (tmp_path / "engineer").read_bytes()
    assert content == (tmp_path / "approver").read_bytes()
    # 0.2.0 wrote their DOCX in its own words, which are not all those of the approved memorial.
    assert_says_the_same(f"{version}/backup", content, but="memorial.docx")
