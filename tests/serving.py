"""A real server for the tests and benchmarks, on a free loopback port."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from urllib.parse import quote

import psycopg

from tests.support import unavailable

PASSWORD = "ørret 1977"


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    banner: str

    @property
    def url(self):
        return f"postgresql://fishhouse:{quote(PASSWORD)}@127.0.0.1:{self.port}/fishhouse"

    def psql(self, command, *options):
        if not shutil.which("psql"):
            unavailable("psql is in Debian's postgresql-client")
        arguments = ["psql", "--no-psqlrc", *options, self.url, "--command", command]
        done = subprocess.run(arguments, capture_output=True, encoding="utf-8")
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    def connect(self, **options):
        login = {"user": "fishhouse", "password": PASSWORD, "dbname": "fishhouse"}
        defaults = {"host": "127.0.0.1", "port": self.port, "autocommit": True} | login
        return psycopg.connect(**defaults | options)


@contextmanager
def serving(folder, *options, password=PASSWORD):
    command = [sys.executable, "-m", "fishhouse", "serve", "--port", "0", *map(str, options)]
    environment = os.environ | {"FISHHOUSE_PASSWORD": password}
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            banner = process.stdout.readline() + process.stdout.readline()
            yield Server(process, int(re.search(r"port (\d+)", banner)[1]), banner)
            process.terminate()
            assert process.wait(timeout=60) == 0
        finally:
            process.kill()
