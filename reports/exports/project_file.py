"""The project file, as it is downloaded, frozen with a revision and put in the ZIP."""

import json

from hydraulics import System, dump_system


def project_file(system: System) -> bytes:
    return json.dumps(dump_system(system), indent=1, ensure_ascii=False).encode()
