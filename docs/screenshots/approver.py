"""The pictures of the approver's guide."""

from docs.screenshots.camera import Demonstration


def take(demo: Demonstration) -> None:
    raise NotImplementedError
