"""However a worker or its parent ends, nothing hangs, and the message names the cause."""

import subprocess
import sys

PRELUDE = """
import os, time, psutil
from pathlib import Path
from tripstern.etl.running.workers import working

def keep_the_helper_busy(start):
    start(Path("begun").touch)
    results = [start(bytes, 50_000_000) for _ in range(40)]
    while not Path("begun").exists():
        time.sleep(0.01)
    return results
"""

ABANDON = """
try:
    with working(2) as start:
        keep_the_helper_busy(start)
        raise KeyboardInterrupt
except KeyboardInterrupt:
    print("stopped")
"""

KILL = """
with working(2) as start:
    results = keep_the_helper_busy(start)
    psutil.Process().children()[-1].kill()
    for result in results:
        result()
"""

SHARE = """
with working(2) as start:
    first = start(os.getpid)
    keep_the_helper_busy(start)
    start(time.sleep, 0.2)
    print(first() != os.getpid(), start(os.getpid)() == os.getpid())
"""

FAIL = """
with working(2) as start:
    failing, sound = start(int, "x"), start(int, "7")
    print(sound())
    failing()
"""

UNGUARDED = """
from tripstern.etl.pipeline import build
from tripstern.etl.settings import Settings

build("unguarded.duckdb", Settings(1, 1), workers=2)
"""


def python(*words, **options):
    return subprocess.run([sys.executable, *words], capture_output=True, text=True, timeout=120, **options)


def test_work_can_be_abandoned_while_a_worker_is_sending_its_result(tmp_path):
    done = python("-c", PRELUDE + ABANDON, cwd=tmp_path)
    assert (done.stdout, done.stderr) == ("stopped\n", "")


def test_a_worker_killed_while_it_sends_its_result_ends_the_work(tmp_path):
    assert "A worker process was killed" in python("-c", PRELUDE + KILL, cwd=tmp_path).stderr.splitlines()[-1]


def test_the_caller_does_a_job_that_it_wants_while_the_helper_is_busy(tmp_path):
    assert python("-c", PRELUDE + SHARE, cwd=tmp_path).stdout == "True True\n"


def test_a_job_fails_only_where_its_result_is_wanted():
    done = python("-c", PRELUDE + FAIL)
    assert done.stdout == "7\n"
    assert done.stderr.splitlines()[-1].startswith("ValueError")


def test_a_script_without_a_guard_is_told_of_it(tmp_path):
    (tmp_path / "script.py").write_text(UNGUARDED)
    complaints = python("script.py", cwd=tmp_path).stderr
    assert "__main__" in complaints.splitlines()[-1]
    assert "memory" not in complaints and "Another build" not in complaints
    assert [file.name for file in tmp_path.iterdir()] == ["script.py"]
