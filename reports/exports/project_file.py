"""The project file, as it is downloaded, frozen with a revision and put in the ZIP."""

import json
from typing import Any

from hydraulics import System, dump_system


def project_file(system: System) -> bytes:
    return as_json(dump_system(system))


def as_json(data: dict[str, Any]) -> bytes:
    return json.dumps(data, indent=1, ensure_ascii=False).encode()
