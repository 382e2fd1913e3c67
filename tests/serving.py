"""A real server for the tests and benchmarks, on a free loopback port."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass

import psycopg

PASSWORD = "ørret 1977"


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    banner: str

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
