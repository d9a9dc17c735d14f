"""Upload, preview and confirm."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from projects.models import Upload
from projects.storage.network_rows import rows_of
from tests.cases import HOSTILE, project
from tests.cast import signed_in
from tests.projects.importing.files import HEADER, NETWORK, PLAIN, ROWS, text_of

OLD = {"id": "old", "from": "X", "to": "Y", "length_m": 5}


@pytest.fixture
def network(store):
    manholes = [{"id": "X", "ground_m": 2}, {"id": "Y", "ground_m": 1}]
    unit = {"id": "net", "kind": "network", "manholes": manholes, "sections": [OLD]}
    return store(project([unit])).units.get()


@pytest.fixture
def upload(app, network):
    def upload(text):
        address = reverse("network-import", args=[network.project_id, network.pk])
        return app.post(address, {"files": SimpleUploadedFile("a.csv", text.encode())}).url

    return upload


def sections(network):
    return list(rows_of(network, "sections").values())


@pytest.mark.parametrize(("how", "kept"), [("replace", []), ("add", [OLD])])
def test_nothing_is_saved_until_it_is_confirmed(app, network, upload, how, kept):
    preview = upload(text_of([HEADER, *ROWS]))
    assert "1355.75" in app.get(preview).text
    assert "São João" in app.post(preview, {"mode": "design"}, HTTP_HX_REQUEST="true").text
    assert sections(network) == [OLD]
    done = app.post(preview, {"confirm": how})
    assert app.get(preview).url == done.url  # as the browser's Back asks
    assert done.url == reverse("network-sheet", args=[network.project_id, network.pk])
    assert sections(network) == kept + NETWORK["sections"]
    assert not Upload.objects.exists()


def test_a_failed_import_changes_nothing_and_can_be_mapped_again(app, network, upload):
    preview = upload(f"{PLAIN.replace('length_m', 'Dist')}\nold;A;B;50;3;2")
    assert "No column was found" in app.post(preview, {"confirm": "replace"}).text
    mapped = {"column:a.csv:Dist": "length_m"}
    assert "already has a section" in app.post(preview, mapped | {"confirm": "add"}).text
    assert sections(network) == [OLD]
    app.post(preview, mapped | {"confirm": "replace"})
    assert sections(network) == [{"id": "old", "from": "A", "to": "B", "length_m": 50}]


def test_a_files_words_are_escaped(app, upload):
    page = app.get(
        upload(f"{PLAIN}\t{HOSTILE}\n{HOSTILE}\tA\tB\t5\t3\t2\t{HOSTILE}".replace(";", "\t"))
    )
    assert "&lt;script&gt;" in page.text
    assert "<script>alert" not in page.text


def test_an_upload_is_its_owners_alone(upload, colleague, outsider):
    preview = upload(PLAIN)
    assert [signed_in(user).get(preview).status_code for user in (colleague, outsider)] == [404] * 2


def test_old_uploads_are_deleted(app, network, upload):
    old = upload(PLAIN)
    Upload.objects.update(created_at=timezone.now() - timedelta(hours=25))
    upload(PLAIN)
    assert app.get(old).url == network.workplace_url
