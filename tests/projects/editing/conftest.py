import pytest

from tests.cast import signed_in
from tests.networks import junction
from tests.projects.editing.pages import Page


@pytest.fixture
def project(store):
    """AC and BC flow into CD. Renumbering calls A, C, B and D PV-1, PV-2, PV-3 and FIM."""
    return store(junction(enters_at="A", obstacles=[{"section": "CD", "at_m": 5, "level_m": 105}]))


@pytest.fixture
def mine(app, unit):
    return Page(app, unit)


@pytest.fixture
def theirs(colleague, unit):
    return Page(signed_in(colleague), unit)
