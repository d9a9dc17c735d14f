import pytest
from django.db.backends.base.operations import BaseDatabaseOperations
from django.utils import translation
from hypothesis import HealthCheck, settings

from projects.review import guards

pytest_plugins = ["tests.sites", "tests.cast", "tests.reviews"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_english():
    """Messages are asserted in English, unless a test asks for Portuguese."""
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True, scope="session")
def _flush_past_the_guards():
    """They would refuse the emptying of tables after a test, which then installs them again."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded(operations, statements):
        guards.remove(operations.connection)
        flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded)
        yield


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "new_site" in item.fixturenames:
            item.add_marker("real_processes")
        if "browser" in item.fixturenames:
            item.add_marker("any_database")
        fixtures = {"db", "transactional_db", "live_server", "new_site"} & set(item.fixturenames)
        if fixtures or item.get_closest_marker("django_db"):
            item.add_marker("uses_database")


def pytest_make_parametrize_id(val, argname):
    """Archives hold the time, and parallel workers must agree on every test's name."""
    return argname if isinstance(val, bytes) else None
