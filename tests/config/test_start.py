import subprocess
import sys

# Makes `import weasyprint` fail, as it does on a machine without Pango.
WITHOUT_PANGO = """
import sys
sys.modules["weasyprint"] = None
from config.cli import main
sys.argv = ["soleira", "check"]
main()
"""


def test_every_page_loads_without_pango():
    done = subprocess.run([sys.executable, "-c", WITHOUT_PANGO], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
