import pytest
from django.db.backends.base.operations import BaseDatabaseOperations
from django.utils import translation
from hypothesis import HealthCheck, settings

from projects.review import guards

pytest_plugins = ["tests.sites", "tests.cast", "tests.reviews"]

# Slow files whose queries other tests already run on both engines.
SAME_ON_EITHER_ENGINE = (
    "tests/projects/editing/test_two_users.py",
    "tests/projects/operations/test_weight.py",
    "tests/projects/review/test_comparison.py",
    "tests/projects/storage/test_stages.py",
    "tests/projects/views/test_exports.py",
    "tests/projects/views/test_routes.py",
    "tests/projects/web/test_every_route.py",
    "tests/releases/test_approved.py",
)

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
        if "browser" in item.fixturenames or item.nodeid.startswith(SAME_ON_EITHER_ENGINE):
            item.add_marker("any_database")
        fixtures = {"db", "transactional_db", "live_server", "new_site"} & set(item.fixturenames)
        if fixtures or item.get_closest_marker("django_db"):
            item.add_marker("uses_database")


def pytest_make_parametrize_id(val, argname):
    """Archives hold the time, and parallel workers must agree on every test's name."""
    return argname if isinstance(val, bytes) else None
