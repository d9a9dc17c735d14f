"""Runs each `*.test.js` under this folder with Node's own test runner."""

import json
import subprocess
from pathlib import Path

import pytest
from django.conf import settings

FOLDER = Path(__file__).parent
UNIT_TESTS = sorted(str(path.relative_to(FOLDER)) for path in FOLDER.rglob("*.test.js"))


@pytest.mark.parametrize("name", UNIT_TESTS)
def test_in_node(name):
    node = subprocess.run(
        ["node", "--test", "--test-reporter=spec", name],
        cwd=FOLDER,
        capture_output=True,
        text=True,
        timeout=120,
    )
    if node.returncode:
        pytest.fail(node.stdout + node.stderr, pytrace=False)


def test_the_lock_file_names_no_registry():
    """`npm install --omit-lockfile-registry-resolved` takes the addresses out."""
    packages = json.loads((settings.ASSETS_DIR / "package-lock.json").read_text())["packages"]
    assert [name for name, package in packages.items() if "resolved" in package] == []
