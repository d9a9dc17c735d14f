"""Project files for tests."""

import base64
from io import BytesIO

import pytest
from PIL import Image

from hydraulics import InputError, calculate, validate_system
from reports.language.wording import say

HOSTILE = '<script>alert(1)</script><img src=x> & {title} {{7}} $x^$ %s "q"'


def paper_project(years=(0, 10, 20), **changes):
    """The worked example of Tsutiya and Além Sobrinho. A change of None leaves a key out."""
    unit = {
        "id": "siphon",
        "kind": "inverted_siphon",
        "inflow": flows([80, 200, 328], [111, 283, 446], [130, 336, 534]),
        "length_m": 40,
        "max_head_loss_m": 0.35,
        "table_step_lps": 30,
        "sewer": {"diameter_mm": 800, "slope": 0.0036, "invert_m": 384},
    } | changes
    return project([{k: v for k, v in unit.items() if v is not None}], years)


def project(units, years=(0, 20)):
    stages = [{"name": f"Stage {n}", "year": year} for n, year in enumerate(years, start=1)]
    return {"format": 1, "title": "Test", "language": "en", "stages": stages, "units": units}


def flows(mean, peak, greatest):
    return {"mean_lps": mean, "peak_lps": peak, "max_lps": greatest}


def outcome_of(data):
    """The last unit's outcome."""
    return list(calculate(validate_system(data)).values())[-1]


def check_of(outcome, rule_id, subject=None):
    (check,) = (
        check
        for check in outcome.record.checks
        if check.rule.id == rule_id and subject in (None, check.subject and check.subject.key)
    )
    return check


def faults_in(data):
    """Each fault's path and message."""
    with pytest.raises(InputError) as caught:
        calculate(validate_system(data))
    return [(fault.path, say(fault.message)) for fault in caught.value.faults]


def picture(kind="PNG", size=(40, 20)):
    buffer = BytesIO()
    Image.new("RGB", size, "teal").save(buffer, kind)
    return buffer.getvalue()


def picture_url():
    return "data:image/png;base64," + base64.b64encode(picture()).decode()
