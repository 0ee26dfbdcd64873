"""Eventually periodic patterns in the words that reach the maxima."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from tripstern.maths.extrema import Extremum
from tripstern.maths.maps import TripMap
from tripstern.maths.matrices import Triple, act

MOST_PERIOD = 16
MOST_PATH_PART = 3


@dataclass(frozen=True)
class Pattern:
    """The words prefix·period^k·tail for k = 0, 1, ..., and one coordinate (0, 1 or 2) of their triples."""

    prefix: str
    period: str
    tail: str
    coordinate: int

    @property
    def first_level(self) -> int:
        return len(self.prefix) + len(self.tail)

    @property
    def residue(self) -> int:
        return self.first_level % len(self.period)

    def word(self, level: int) -> str:
        return self.prefix + self.period * ((level - self.first_level) // len(self.period)) + self.tail

    def entries(self, trip: TripMap, seed: Triple) -> Iterator[tuple[int, int]]:
        """Each level that the pattern has a word for, with that word's entry."""
        period, tail = trip.matrix(self.period), trip.matrix(self.tail)
        level, row = self.first_level, trip.node(self.prefix, seed)
        while True:
            yield level, act(row, tail)[self.coordinate]
            level, row = level + len(self.period), act(row, period)


def find_patterns(trip: TripMap, seed: Triple, maxima: Sequence[Extremum]) -> list[Pattern]:
    """Patterns of one period, at most one for each residue, that reach the maxima from an early level on.

    A single path is preferred. Otherwise the period is the least that serves the largest share of levels.
    """
    values = [top.value for top in maxima]
    for prefix, period in _short_paths():
        if _holds_maxima(trip, seed, prefix + period * 12, values):
            found = [_reaching(trip, seed, values, prefix, period, period[:r]) for r in range(len(period))]
            if all(found):
                return [pattern for pattern in found if pattern]
    best: list[Pattern] = []
    for length in range(1, min(MOST_PERIOD, len(maxima) // 8) + 1):
        found = [_reaching(trip, seed, values, *split(top.word, length)) for top in maxima[-length:]]
        patterns = sorted((pattern for pattern in found if pattern), key=lambda pattern: pattern.residue)
        if len(patterns) == length:
            return patterns
        if patterns and (not best or len(patterns) * len(best[0].period) > len(best) * length):
            best = patterns
    return best


def reaches_from(pattern: Pattern, trip: TripMap, seed: Triple, values: Sequence[int]) -> int:
    """The least level of the pattern from which it reaches each of the given maxima."""
    start = pattern.first_level
    for level, entry in pattern.entries(trip, seed):
        if level >= len(values):
            break
        if entry != values[level]:
            start = level + len(pattern.period)
    return start


def split(word: str, length: int) -> tuple[str, str, str]:
    """(prefix, period, tail) for the run of this period's length through the middle of the word."""
    start = (len(word) - length) // 2
    while start and word[start - 1] == word[start - 1 + length]:
        start -= 1
    period, end = word[start : start + length], start
    while word.startswith(period, end):
        end += length
    return word[:start], period, word[end:]


def _short_paths() -> Iterator[tuple[str, str]]:
    words = ["".join(letters) for size in range(MOST_PATH_PART + 1) for letters in product("01", repeat=size)]
    return ((prefix, period) for period in words[1:] for prefix in words)


def _holds_maxima(trip: TripMap, seed: Triple, word: str, values: Sequence[int]) -> bool:
    row = seed
    for letter, value in zip(word, values[1:], strict=False):
        row = act(row, trip.matrices[int(letter)])
        if max(row) != value:
            return False
    return True


def _reaching(
    trip: TripMap, seed: Triple, values: Sequence[int], prefix: str, period: str, tail: str
) -> Pattern | None:
    early = 2 * len(values) // 3 - len(period)
    if len(prefix) + len(tail) > early:
        return None
    candidates = (Pattern(prefix, period, tail, coordinate) for coordinate in range(3))
    starts = {pattern: reaches_from(pattern, trip, seed, values) for pattern in candidates}
    best = min(starts, key=starts.__getitem__)
    return best if starts[best] <= early else None
