"""How a model's fields are grouped on its page."""

from dataclasses import dataclass

from hydraulics.core.text import Text


@dataclass(frozen=True)
class Group:
    """`fields` are keys of the project file. That of a nested object stands for all its fields.

    Without a `title`, the group takes its first field's. `tool` is a template shown at its foot.
    """

    fields: tuple[str, ...]
    title: Text | None = None
    folded: bool = False
    tool: str = ""


Layout = tuple[Group, ...]
