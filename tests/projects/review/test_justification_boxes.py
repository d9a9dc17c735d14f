import re

from tests.reviews import REASON, submission


def test_a_justification_stays_in_its_box_when_the_first_section_is_mended(app, sewer, utility):
    posted = submission(app, sewer, utility)
    first = sewer.units.get().sections.get(data__id="AB")
    first.data["invert_up_m"] = 0.2
    first.save()
    sewer.touch()
    page = app.post(f"{sewer.get_absolute_url()}review/", posted)
    assert page.status_code == 409
    assert "Section AB" not in page.text
    assert set(re.findall(r'<textarea id="text-[^>]*>([^<]*)', page.text)) == {REASON}
