from projects.models.budget import Budget, ListedPrice, PriceList
from projects.models.commands import NetworkCommand
from projects.models.comments import Comment
from projects.models.criteria import CriteriaProfile
from projects.models.edited import Edited, StaleEditError
from projects.models.events import Event, Notice
from projects.models.jobs import MemorialJob
from projects.models.letters import HeldLetter
from projects.models.memorial import Logo, SectionFigure, SectionText
from projects.models.network import Manhole, NetworkRow, Section
from projects.models.people import Installation, Invitation, Organisation, Role, User
from projects.models.project import Project, Unit
from projects.models.receipts import Receipt
from projects.models.removed_figures import RemovedFigure
from projects.models.revisions import Approval, Revision, RevisionFile
from projects.models.searches import SearchJob
from projects.models.uploads import Upload, UploadPart
from projects.models.workers import WorkerPulse

__all__ = [
    "Approval",
    "Budget",
    "Comment",
    "CriteriaProfile",
    "Edited",
    "Event",
    "HeldLetter",
    "Installation",
    "Invitation",
    "ListedPrice",
    "Logo",
    "Manhole",
    "MemorialJob",
    "NetworkCommand",
    "NetworkRow",
    "Notice",
    "Organisation",
    "PriceList",
    "Project",
    "Receipt",
    "RemovedFigure",
    "Revision",
    "RevisionFile",
    "Role",
    "SearchJob",
    "Section",
    "SectionFigure",
    "SectionText",
    "StaleEditError",
    "Unit",
    "Upload",
    "UploadPart",
    "User",
    "WorkerPulse",
]
