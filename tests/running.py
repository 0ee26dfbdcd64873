"""Running the command line, in this process or as a real one."""

import io
import json
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass

import duckdb

from tripstern.cli.main import main

COMMAND = [sys.executable, "-m", "tripstern"]


@dataclass
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def run(*words):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            main(list(map(str, words)))
        except SystemExit as leaving:
            code = leaving.code
    return Ran(code, out.getvalue(), err.getvalue())


def process(*words, data=b"", **options):
    done = subprocess.run([*COMMAND, *map(str, words)], input=data, capture_output=True, check=False, **options)
    return Ran(done.returncode, done.stdout.decode(), done.stderr.decode())


def alter(path, statement):
    with duckdb.connect(path) as connection:
        connection.execute(statement)


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(FileNotFoundError):
            if condition():
                return
        time.sleep(0.02)
    raise TimeoutError
