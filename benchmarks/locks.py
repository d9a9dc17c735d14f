"""How long each large write holds SQLite's lock, during which nobody else can save."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Any

from benchmarks.measuring import installation, show, stored
from benchmarks.towns import town

SECTIONS = 10_000


@contextmanager
def longest_lock(what: str) -> Iterator[None]:
    """Shows the longest time from a BEGIN to its COMMIT, and the whole time."""
    from django.db import connection

    held, start = [0.0], perf_counter()

    def watch(execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        result = execute(sql, *arguments)
        if sql.startswith("BEGIN"):
            began = perf_counter()
            connection.run_on_commit.append(
                (set(), lambda: held.append(perf_counter() - began), False)
            )
        return result

    with connection.execute_wrapper(watch):
        yield
    show(f"{what}: the lock", max(held))
    show(f"{what}: in all", perf_counter() - start)


def main() -> None:
    with installation():
        from projects.models import Organisation

        utility = Organisation.objects.create(name="Utility", kind=Organisation.Kind.UTILITY)
        with longest_lock("Storing the project"):
            client, project = stored(town(SECTIONS))
        with longest_lock("Renumbering"):
            client.post(f"{project.units.get().get_absolute_url()}renumber/")
        url = f"{project.get_absolute_url()}review/"
        for what, button in (("Saving justifications", {}), ("Submitting", {"submit": ""})):
            form = client.get(url).text
            posted: dict[str, Any] = dict(re.findall(r'name="(seen|ticket)" value="([^"]+)"', form))
            posted |= dict.fromkeys(re.findall(r'name="(text-\w+)"', form), what)
            with longest_lock(what):
                response = client.post(url, posted | {"utility": utility.pk} | button)
            assert response.status_code == (302 if button else 200)


if __name__ == "__main__":
    main()
