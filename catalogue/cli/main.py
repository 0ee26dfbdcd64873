"""The `tripstern` command. Exit 0 is success, 1 is nothing found or a failed check, and 2 is bad input."""

import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from tripstern.cli import shortcuts
from tripstern.cli.memory import memory_complaint
from tripstern.cli.printing.output import tell
from tripstern.errors import CheckError, TripSternError

WITHOUT_PANDAS = ("lookup", "show", "query", "bfile", "value", "cite", "survey", "prove")


def __getattr__(name: str) -> object:
    """`app` is the typer application. It is imported only when it is needed, as that takes longer than a look-up."""
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from tripstern.cli.commands import app

    return app


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace", newline="\n")
    words = list(sys.argv[1:] if arguments is None else arguments)
    command = words[0] if words else ""
    if arguments is None:
        _tune_own_process(command)
    try:
        _run(words)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except Exception as error:
        sys.exit(_report(error, command))
    sys.exit(0)


def _tune_own_process(command: str) -> None:
    """Spare the process some work. This is not for a program that calls `main` and then goes on."""
    atexit.register(gc.freeze)  # or the collector scans all that is left at the exit, even if it is disabled
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's idle threads spin, and no command has work for them
    if command in WITHOUT_PANDAS:
        # To bind a parameter, DuckDB imports pandas if it can, which would double the time of these commands.
        sys.modules.setdefault("pandas", None)  # type: ignore[arg-type]
        gc.disable()  # they make next to no cycles, and the collector would only scan the modules as they load


def _report(error: Exception, command: str) -> int:
    """Tell the user what went wrong, and give the exit code. A fault of the program's own is raised again."""
    if complaint := memory_complaint(error, command):
        tell(f"Error: {complaint}")
        return 2
    if isinstance(error, TripSternError):
        tell(f"Error: {error}")
        return 1 if isinstance(error, CheckError) else 2
    if isinstance(error, RuntimeError) and "interrupted" in str(error):  # DuckDB's form of KeyboardInterrupt
        return 128 + signal.SIGINT
    if isinstance(error, OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails as well
        tell(f"Error: {error}")
        return 2
    raise error


def _run(arguments: list[str]) -> None:
    if not shortcuts.ran(arguments):
        from tripstern.cli.commands import app

        app(arguments, prog_name="tripstern")
