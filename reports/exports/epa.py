"""The form of input file that the EPA's two programs, SWMM and EPANET, have in common."""

from hydraulics.core.text import Text
from reports.language.wording import say


class InputFile:
    def __init__(self, *titles: Text | str) -> None:
        # Users' words must not start a line, where a bracket would open a block.
        lines = [f"- {' '.join(say(title).replace(';', ',').split())}" for title in titles]
        self._blocks = {"TITLE": lines}

    def add(self, block: str, *values: float | str) -> None:
        words = (value if isinstance(value, str) else f"{value:.15g}" for value in values)
        self._blocks.setdefault(block, []).append(" ".join(f"{w:<12}" for w in words).rstrip())

    def comment(self, block: str, text: str) -> None:
        self._blocks.setdefault(block, []).append(f";{text}")

    def columns(self, block: str, names: str) -> None:
        """Also fixes the block's place, since both programs read their nodes before their links."""
        self.add(block, *f";;{names}".split())

    def content(self) -> bytes:
        blocks = ("\n".join([f"[{name}]", *lines, ""]) for name, lines in self._blocks.items())
        return "\n".join(blocks).encode()
