"""Real web and worker processes on loopback, and a client of them. The fault tests use it too."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from http.cookies import SimpleCookie
from pathlib import Path
from typing import TypeVar
from urllib.parse import urlencode

from benchmarks.measuring import MANAGE

T = TypeVar("T")
PASSWORD = "a-password-for-a-throwaway-site"


def until(condition: Callable[[], T | None], seconds: float = 240) -> T:
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s in vain")
        time.sleep(0.05)
    return value


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@dataclass(frozen=True)
class Answer:
    """A status of 0 is no answer at all."""

    status: int
    location: str = ""
    content: bytes = b""

    @property
    def text(self) -> str:
        return self.content.decode()

    def value_of(self, name: str) -> str:
        """Of a form's input."""
        return str(re.findall(f'name="{re.escape(name)}" value="([^"]*)"', self.text)[0])


@dataclass
class Visitor:
    port: int
    cookies: dict[str, str] = field(default_factory=lambda: {"django_language": "en"})

    def send(
        self, path: str, body: bytes | None = None, headers: Mapping[str, str] | None = None
    ) -> Answer:
        sent = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
            "X-CSRFToken": self.cookies.get("csrftoken", ""),
            **(headers or {}),
        }
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request("GET" if body is None else "POST", path, body, sent)
            response = connection.getresponse()
            for header in response.headers.get_all("Set-Cookie", []):
                self.cookies |= {
                    name: cookie.value for name, cookie in SimpleCookie(header).items()
                }
            return Answer(response.status, response.headers.get("Location", ""), response.read())
        except (OSError, HTTPException):
            return Answer(0)
        finally:
            connection.close()

    def post(self, path: str, values: Mapping[str, object], *, live: bool = False) -> Answer:
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        return self.send(
            path, urlencode(values).encode(), headers | ({"HX-Request": "true"} if live else {})
        )

    def upload(self, path: str, key: str, name: str, content: bytes) -> Answer:
        head = f'--part\r\nContent-Disposition: form-data; name="{key}"; filename="{name}"\r\n\r\n'
        body = head.encode() + content + b"\r\n--part--\r\n"
        return self.send(path, body, {"Content-Type": "multipart/form-data; boundary=part"})

    def found(self) -> None:
        """Make the first visit."""
        self.send("/setup/")
        names = {"consultancy": "Consultancy", "name": "Engineer", "email": "engineer@example.com"}
        answer = self.post("/setup/", names | {"password1": PASSWORD, "password2": PASSWORD})
        assert answer.status == 302, answer.text


class Site:
    """Each process has a data folder of its own, as on another machine: they share the database."""

    def __init__(self, folder: Path, database_url: str, **variables: str) -> None:
        self.folder, self.database_url = folder, database_url
        self.processes: list[subprocess.Popen[bytes]] = []
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("SOLEIRA", "DJANGO"))}
        self.environment = inherited | {
            "DATABASE_URL": database_url,
            "SOLEIRA_SECRET_KEY": f"a-key-for-a-throwaway-site-{folder.name}",
            "SOLEIRA_LOG_LEVEL": "info",
            **variables,
        }

    @property
    def log(self) -> Path:
        return self.folder / "log"

    def start(self, *arguments: object) -> subprocess.Popen[bytes]:
        own = {"SOLEIRA_DATA_DIR": str(self.folder / f"data-{len(self.processes)}")}
        with self.log.open("ab") as log:
            process = subprocess.Popen(
                [sys.executable, MANAGE, *map(str, arguments)],
                env=self.environment | own,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.processes.append(process)
        return process

    def run(self, *arguments: object) -> int:
        return self.start(*arguments).wait()

    def web(self, port: int, processes: int = 1) -> subprocess.Popen[bytes]:
        return self.start("serve", "--no-worker", "--processes", processes, "--port", port)

    def wait_for(self, *ports: int) -> None:
        until(lambda: all(Visitor(port).send("/health").status == 200 for port in ports))


def kill(process: subprocess.Popen[bytes]) -> None:
    """With all its children and without warning, as when its machine goes down."""
    if process.returncode is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextmanager
def site(folder: Path, database_url: str, **variables: str) -> Iterator[Site]:
    running = Site(folder, database_url, **variables)
    try:
        yield running
    finally:
        for process in running.processes:
            kill(process)
