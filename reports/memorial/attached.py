"""The project file that a submitted memorial's PDF holds."""

from io import BytesIO

from hydraulics import Fault, InputError
from hydraulics.core.text import _
from hydraulics.project.project_file import MAX_FILE_BYTES

PROJECT_FILE_NAME = "project.json"
# A memorial has a few for each page.
MAX_OBJECTS = 100_000

_NONE_ATTACHED = _(
    "This PDF holds no project file. Only the PDF of a submitted or approved revision does."
)
_DAMAGED = _("This PDF is damaged or has a password, and cannot be read.")
_TOO_LARGE = _("This PDF has too many parts, or what it holds is too large.")


def project_file_in(content: bytes) -> bytes:
    """A PDF's attached project file. Any other content is taken to be the file itself."""
    if not content.startswith(b"%PDF-") or len(content) > MAX_FILE_BYTES:
        return content
    if content.count(b" obj") > MAX_OBJECTS:
        raise InputError([Fault((), _TOO_LARGE)])
    # Imported here, so that commands that are given JSON start sooner.
    from pypdf import PdfReader
    from pypdf.errors import LimitReachedError

    try:
        attached = PdfReader(BytesIO(content)).attachment_list
        found = next((each.content for each in attached if each.name == PROJECT_FILE_NAME), None)
    except LimitReachedError as error:
        raise InputError([Fault((), _TOO_LARGE)]) from error
    except Exception as error:  # pypdf raises all kinds on a damaged file
        raise InputError([Fault((), _DAMAGED)]) from error
    if found is None:
        raise InputError([Fault((), _NONE_ATTACHED)])
    return found
