"""An uploaded project file, whose faults are told in the words of the app's forms."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from hydraulics import Fault, InputError, dump_system, validate_system
from hydraulics.project.places import in_words
from hydraulics.project.project_file import parse_json, passes_over, screen_if_large
from projects.storage.drafts import checked_draft


@contextmanager
def faults_in_words(data: Any) -> Iterator[None]:
    """Each fault that is raised about this data gets its place into its message."""
    try:
        yield
    except InputError as error:
        raise InputError(Fault((), in_words(fault, data)) for fault in error.faults) from None


def data_in(content: bytes, *, takes_unfinished: bool) -> dict[str, Any]:
    """Fit for `store_project`."""
    data = parse_json(content)
    with faults_in_words(data):
        screen_if_large(content, data)
        try:
            system = validate_system(data)
        except InputError:
            if takes_unfinished:
                return checked_draft(data)
            raise
    if passes_over(system, data):
        with suppress(InputError):
            return checked_draft(data)
    return dump_system(system)
