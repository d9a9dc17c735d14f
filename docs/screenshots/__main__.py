import sys

from docs.screenshots import approver, engineer
from docs.screenshots.camera import demonstration

GUIDES = {"engineer": engineer.take, "approver": approver.take}

for name in sys.argv[1:] or GUIDES:
    with demonstration() as demo:
        GUIDES[name](demo)
