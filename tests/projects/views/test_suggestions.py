import html
import json
import re

import pytest

from projects.storage.project_files import project_data
from tests.cases import outcome_of, paper_project
from tests.projects.pages import type_in


@pytest.mark.parametrize("control", ["stop_logs", "side_weirs"])
@pytest.mark.parametrize("head_m", [0.35, None])
def test_adopting_keeps_the_control_and_gives_the_figures_shown(app, store, control, head_m):
    stored = store(paper_project(control=control, max_head_loss_m=head_m))
    url = stored.units.get().get_absolute_url()
    rows = re.findall(r"<tr>\s*<td.*?</tr>", app.get(f"{url}suggest-barrels/").text, re.DOTALL)
    assert len(rows) > 1
    for row in (rows[0], rows[-1]):
        entries = json.loads(html.unescape(re.search(r'data-fill="(.*?)"', row)[1]))
        assert set(entries) == {"barrels_mm"} | (set() if head_m else {"max_head_loss_m"})
        type_in(app, url, entries)
        data = project_data(stored)
        results = outcome_of(data).results
        missed = sum(span.to_year - span.from_year for span in results.missed_cleaning_periods)
        shown = re.findall(r'class="number">([\d.]+)<', row)[:2]
        assert data["units"][0]["control"] == control
        assert shown == [f"{results.worst_peak_velocity_mps:.2f}", f"{missed:.1f}"]
