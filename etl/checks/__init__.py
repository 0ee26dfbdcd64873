"""`tripstern verify`: many small named checks, which need nothing but the file."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from itertools import islice
from pathlib import Path

import duckdb

from tripstern.errors import TripSternError
from tripstern.etl.checks.subject import MOST_NAMED, NEEDS, Check, Subject
from tripstern.etl.running.workers import require_guarded_script, working
from tripstern.maths.trees.words import whole_number
from tripstern.reading.opening import PathName

# The modules of this package, in the order of their checks.
_NAMES = (
    *("schema", "contents", "maps", "sums", "terms", "sequences", "fits", "extremes"),
    *("forbidden", "letter_types", "congruences", "estimates", "combinations", "polynomial_sums", "oeis", "references"),
)
_CHECKS_OF: dict[str, list[Check]] = {name: import_module(f"{__name__}.{name}").checks for name in _NAMES}
CHECKS = [check for checks in _CHECKS_OF.values() for check in checks]

# Modules whose checks share their reading and their proofs make one job, and go ahead. Any other is a job by itself.
_SHARING = (("sequences", "fits", "extremes", "references"), ("schema", "contents", "oeis"))
_JOBS = (*_SHARING, *((name,) for name in _NAMES if not any(name in names for names in _SHARING)))


@dataclass(frozen=True)
class Outcome:
    """A check, its invariant, and a few of the things that break it."""

    check: str
    invariant: str
    failures: list[str]


def verify(path: PathName | None = None, *, workers: int = 1, frugal: bool = False) -> Iterator[Outcome]:
    """Run every check that a catalogue's format has. A check that the file's contents keep from running has failed.

    More than one worker needs the calling script to guard its work with `if __name__ == "__main__"`.
    `frugal` keeps DuckDB from caching the whole file, by a limit that binds this process's other connections to it.
    """
    require_guarded_script()
    whole_number(workers, "workers", 1)
    with Subject(path, frugal=frugal) as subject:
        due = [check for check in CHECKS if check not in NEEDS or subject.holds(NEEDS[check])]
        if workers == 1:
            yield from (_outcome(check, subject) for check in due)
            return
    with working(workers) as start:
        jobs: dict[Check, Callable[[], dict[Check, Outcome]]] = {}
        for names in _JOBS:
            together = [check for name in names for check in _CHECKS_OF[name] if check in due]
            if together:
                jobs |= dict.fromkeys(together, start(_outcomes, together, subject.path, frugal))
        yield from (jobs[check]()[check] for check in due)


def _outcomes(checks: list[Check], path: Path, frugal: bool) -> dict[Check, Outcome]:
    with Subject(path, frugal=frugal) as subject:
        return {check: _outcome(check, subject) for check in checks}


def _outcome(check: Check, subject: Subject) -> Outcome:
    failures: list[str] = []
    try:
        failures.extend(islice(check(subject), MOST_NAMED))
    except (TripSternError, duckdb.Error, ArithmeticError, LookupError, TypeError, ValueError) as error:
        if any(isinstance(each, duckdb.OutOfMemoryException) for each in (error, error.__cause__)):
            if subject.lift_memory_limit():
                return _outcome(check, subject)
            raise  # that says nothing of the file
        failures.append(f"could not be carried out: {error!r}")
    invariant = "" if check.__doc__ is None else " ".join(check.__doc__.split())
    return Outcome(check.__name__, invariant, failures)
