"""What only Unix has is used by one module alone."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
UNIX_MODULES = {
    "crypt",
    "fcntl",
    "grp",
    "posix",
    "pty",
    "pwd",
    "resource",
    "syslog",
    "termios",
    "tty",
}
UNIX_NAMES = {
    *("fork", "nice", "killpg", "getsid", "setsid", "getpgid", "setpgid", "getppid", "mkfifo"),
    *("getuid", "geteuid", "chown", "uname", "sysconf", "statvfs", "wait4", "sched_getaffinity"),
    *("alarm", "setitimer", "SIGALRM", "SIGCHLD", "SIGHUP", "SIGKILL", "SIGPIPE", "SIGQUIT"),
    *("SIGUSR1", "SIGUSR2", "AF_UNIX", "SO_REUSEPORT"),
}
UNIX_ARGUMENTS = {"pass_fds", "preexec_fn", "process_group", "start_new_session"}
OF_THE_SYSTEM = {"os", "signal", "socket"}


def unix_only_in(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import(names=names):
                yield from UNIX_MODULES & {alias.name for alias in names}
            case ast.ImportFrom(module=module) if module in UNIX_MODULES:
                yield module
            case ast.ImportFrom(module=module, names=names) if module in OF_THE_SYSTEM:
                yield from UNIX_NAMES & {alias.name for alias in names}
            case ast.Attribute(value=ast.Name(id=module), attr=name) if module in OF_THE_SYSTEM:
                yield from UNIX_NAMES & {name}
            case ast.keyword(arg=name) if name in UNIX_ARGUMENTS:
                yield name
            case ast.Constant(value="forkserver"):
                yield "forkserver"


def test_only_one_module_uses_what_windows_lacks():
    users = [
        path.relative_to(ROOT).as_posix()
        for package in ("config", "hydraulics", "projects", "reports")
        for path in (ROOT / package).rglob("*.py")
        if any(unix_only_in(path.read_bytes()))
    ]
    assert users == ["projects/processes.py"]


@pytest.mark.parametrize(
    "source",
    [
        "import fcntl",
        "from resource import x",
        "from os import fork",
        "os.nice(1)",
        "f(pass_fds=1)",
    ],
)
def test_each_way_of_using_it_is_seen(source):
    assert any(unix_only_in(source))
