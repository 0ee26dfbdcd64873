"""The settings of a build, and whether they fit the column types, the memory and the disk."""

import shutil
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import permutations
from pathlib import Path

import psutil

from tripstern.errors import LimitError, UnknownNameError
from tripstern.etl.running.continuing import DERIVED_LEVELS
from tripstern.maths.exact.integers import BIGINT_MAX, abridged
from tripstern.maths.exact.matrices import Triple
from tripstern.maths.trees.levels import entry_bound, sum_bound
from tripstern.maths.trees.maps import all_maps
from tripstern.maths.trees.seeds import STANDARD_SEED, integer_seed
from tripstern.maths.trees.words import whole_number
from tripstern.sequences.defined import checked_definitions

MOST_DEPTH = 62  # n itself must fit a BIGINT
MOST_LEVELS = 10**6


@dataclass(frozen=True)
class Settings:
    """What decides the contents of a catalogue.

    `statistics` are the user's own, as in `{"products": "sum(x*y*z)"}`. A build adds them to those of the file that it
    replaces, and an empty definition drops one of those.
    """

    depth: int = 16
    levels: int = 1000
    seed: Triple = STANDARD_SEED
    statistics: Mapping[str, str] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "depth", whole_number(self.depth, "The depth"))
        object.__setattr__(self, "levels", whole_number(self.levels, "The number of levels"))
        object.__setattr__(self, "seed", integer_seed(self.seed))
        object.__setattr__(self, "statistics", checked_definitions(self.statistics))

    def over(self, stored: Mapping[str, str]) -> "Settings":
        """These settings for a file that has such statistics already. None of the result's definitions is empty."""
        for name, definition in self.statistics.items():
            if not definition and name not in stored:
                have = f"It has {', '.join(stored)}" if stored else f"To define one, write {name}=sum(x*y*z)"
                raise UnknownNameError(f"The catalogue has no statistic {name} to drop. {have}.")
        return replace(self, statistics={name: text for name, text in {**stored, **self.statistics}.items() if text})

    @property
    def term_rows(self) -> int:
        return len(all_maps()) * (2 * self._level_size - 1)

    @property
    def disk_bytes(self) -> int:
        """An estimate. Terms are bit-packed, and the digits of the sequences grow as the square of the levels."""
        return 20 * 2**20 + self.term_rows * row_bytes(self.seed, self.depth) + 70 * self._sequence_units

    def memory_bytes(self, workers: int) -> int:
        """An estimate. Each process holds one whole tree, and sorts a level of it. Later terms are streamed."""
        derived = replace(self, levels=min(self.levels, DERIVED_LEVELS))
        trees, row_hashes = workers * 100 * self._level_size, 30_000 * self.levels
        return 600 * 2**20 + trees + 120 * derived._sequence_units + row_hashes

    @property
    def _level_size(self) -> int:
        """The number of triples on the last level."""
        return int(2**self.depth)

    @property
    def _sequence_units(self) -> int:
        """Each order of the seed's entries brings its own trees, and so its own sequences."""
        return self.levels**2 * len(set(permutations(self.seed)))


def row_bytes(seed: Triple, depth: int) -> int:
    return (3 * entry_bound(seed, depth).bit_length() + 8) // 8


def size_text(size: int) -> str:
    units = ("MiB", "GiB", "TiB", "PiB", "EiB")
    amount = size / 2**20
    for unit in units[:-1]:
        if amount < 1024:
            return f"{amount:,.1f} {unit}"
        amount /= 1024
    return f"{amount:,.1f} {units[-1]}"


def usable_memory() -> int:
    """The machine's memory, or its container's share of it."""
    limit = Path("/sys/fs/cgroup/memory.max")
    share = limit.read_text().strip() if limit.is_file() else "max"
    total = int(psutil.virtual_memory().total)
    return min(total, int(share)) if share.isdigit() else total


def require_room(settings: Settings, folder: Path, workers: int) -> None:
    """Refuse settings that can't be built here, with the estimate and with what would fit."""
    disk, memory = shutil.disk_usage(folder).free, usable_memory()

    def obstacle(tried: Settings) -> str | None:
        if tried.depth > MOST_DEPTH or tried.levels > MOST_LEVELS:
            return f"the limits are depth {MOST_DEPTH}, for n to fit 64 bits, and {MOST_LEVELS:,} levels"
        causes = []
        largest = max(entry_bound(tried.seed, tried.depth), sum_bound(tried.seed, tried.depth))
        if largest > BIGINT_MAX:
            causes.append(f"entries or level sums may reach {abridged(largest)}, and overflow 64-bit columns")
        if tried.disk_bytes > disk:
            causes.append(f"it needs about {size_text(tried.disk_bytes)} of disk, and {size_text(disk)} is free")
        if tried.memory_bytes(workers) > memory:
            causes.append(f"it needs about {size_text(tried.memory_bytes(workers))} of memory, of {size_text(memory)}")
        return "; ".join(causes) if causes else None

    cause = obstacle(settings)
    if cause is None:
        return
    levels = min(settings.levels, MOST_LEVELS)
    while levels > 0 and obstacle(replace(settings, depth=0, levels=levels)):
        levels = levels * 3 // 4
    depths = reversed(range(min(settings.depth, MOST_DEPTH) + 1))
    depth = next((d for d in depths if not obstacle(replace(settings, depth=d, levels=levels))), None)
    changes = []
    if depth != settings.depth:
        changes.append(f"--depth {depth}")
    if levels != settings.levels:
        changes.append(f"--levels {levels}")
    advice = "No depth would fit." if depth is None else f"{' '.join(changes)} would fit."
    asked = f"depth {abridged(settings.depth)} with {abridged(settings.levels)} levels"
    raise LimitError(f"Can't build {asked}: {cause}. {advice}")
