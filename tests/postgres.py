"""A real PostgreSQL server on loopback, in a temporary folder."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg

from tests.support import unavailable

# Lost on a crash, which a test can afford.
OPTIONS = "-c unix_socket_directories='' -c fsync=off -c shared_buffers=16MB -c timezone=UTC"


def programs():
    """Debian keeps the server's programs off the PATH."""
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    installed = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    newest = max(installed, key=lambda path: float(path.parts[-3]), default=None)
    return newest.parent if newest else unavailable("the PostgreSQL server is not installed")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgres:
    """`user` is a superuser, who must give `password`."""

    host = "127.0.0.1"
    user = "keeper"

    def __init__(self, folder):
        self.programs = programs()
        self.folder = folder
        self.port = free_port()
        self.password = secrets.token_hex(8)
        # The server refuses to run as root.
        self.owner = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        (folder / "password").write_text(self.password)
        if self.owner:
            shutil.chown(folder, self.owner)
            shutil.chown(folder / "password", self.owner)
        self._run(
            "initdb",
            *("--username", self.user, "--pwfile", "password", "--auth", "scram-sha-256"),
            *("--encoding", "UTF8", "--locale", "C", "--no-sync"),
        )

    def _run(self, program, *arguments):
        done = subprocess.run(
            [self.programs / program, "--pgdata", self.folder / "data", *arguments],
            cwd=self.folder,
            user=self.owner,
            capture_output=True,
            text=True,
        )
        log = self.folder / "log"
        assert done.returncode == 0, done.stderr + (log.read_text() if log.exists() else "")

    def start(self):
        options = f"-h {self.host} -p {self.port} {OPTIONS}"
        self._run("pg_ctl", "start", "--wait", "--log", "log", "--options", options)

    def stop(self):
        self._run("pg_ctl", "stop", "--wait", "--mode", "fast")

    @contextmanager
    def down(self):
        self.stop()
        try:
            yield
        finally:
            self.start()

    def url(self, database="postgres"):
        return f"postgresql://{self.user}:{self.password}@{self.host}:{self.port}/{database}"

    def connect(self, database="postgres"):
        return psycopg.connect(self.url(database), autocommit=True)

    def new_database(self):
        """The name of an empty database, so that tests do not see each other's tables."""
        name = f"test_{secrets.token_hex(4)}"
        with self.connect() as connection:
            connection.execute(f"create database {name}")
        return name


@contextmanager
def running():
    # Not under pytest's own folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="postgres-") as folder:
        server = Postgres(Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.stop()
