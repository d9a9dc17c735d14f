"""A throwaway PostgreSQL server, which can be crashed and started again.

Run as a module, it gives one to the command that follows, in `DATABASE_URL`.
"""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory


@dataclass(frozen=True)
class Postgres:
    """It listens only on a socket in its own folder."""

    folder: Path

    @property
    def url(self) -> str:
        return f"postgres://postgres@/postgres?host={self.folder}"

    def run(self, program: str, *arguments: str) -> None:
        path = shutil.which(program) or max(Path("/usr/lib/postgresql").glob(f"*/bin/{program}"))
        owner = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        command = [str(path), "-D", str(self.folder), *arguments]
        subprocess.run(command, user=owner, cwd="/", check=True, stdout=subprocess.DEVNULL)

    def start(self) -> None:
        options = f"-c listen_addresses= -k {self.folder}"
        self.run("pg_ctl", "-w", "-l", str(self.folder / "log"), "-o", options, "start")

    def crash(self) -> None:
        self.run("pg_ctl", "-m", "immediate", "stop")


@contextmanager
def own_postgres() -> Iterator[Postgres]:
    with TemporaryDirectory() as folder:
        server = Postgres(Path(folder))
        if os.geteuid() == 0:
            shutil.chown(folder, "postgres")
        server.run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync")
        server.start()
        try:
            yield server
        finally:
            server.crash()


if __name__ == "__main__":
    with own_postgres() as postgres:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": postgres.url}))
