"""With this folder on PYTHONPATH, every Python process lacks what Windows lacks."""

import multiprocessing
import os
import signal
import sys

# These have code of their own for Windows, which they choose by the system's name.
import psutil  # noqa: F401

multiprocessing.set_start_method("spawn")
for name in ("fcntl", "grp", "pwd", "resource", "termios"):
    sys.modules[name] = None
for name in ("fork", "getpgid", "getsid", "killpg", "nice", "setsid"):
    delattr(os, name)
del signal.SIGALRM, signal.alarm
