"""All that can be found out about the maxima or the minima of one tree: values, words, fits and proof."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from tripstern.maths.extrema import Extremum, maxima
from tripstern.maths.fitting import LONG_ORDER, Fit, fit, fit_all, fit_residues
from tripstern.maths.maps import TripMap
from tripstern.maths.matrices import Triple, negated
from tripstern.maths.patterns import Pattern, find_patterns, reaches_from
from tripstern.maths.proofs.certificates import Certificate
from tripstern.maths.proofs.search import find_certificate, proves
from tripstern.maths.recurrences import Recurrence

QUICK_LEVELS = 64
LEAST_LEVELS = 300  # computed however few are stored: enough for order 3 on each class modulo 14


@dataclass(frozen=True)
class Extremes:
    """The extreme entries of levels 0, 1, ..., each with a word that reaches it.

    `patterns` gives the level from which each pattern is seen to reach them.
    """

    values: list[int]
    words: list[str]
    fits: list[Fit]
    patterns: dict[Pattern, int]
    certificate: Certificate | None

    def is_proved(self, found: Fit) -> bool:
        return proves(self.certificate, found.recurrence)


def study(trip: TripMap, seed: Triple, statistic: str, levels: int) -> Extremes:
    """The statistic `max` or `min` to at least `levels`, and to twice that where a fit needs it.

    The values end early only if the front grows too large.
    """
    sign, root = _as_maxima(seed, statistic)
    wanted = max(levels, LEAST_LEVELS) + 1
    stream = maxima(trip, root)
    if quick := quick_proof(trip, seed, statistic):
        # The proved recurrence spares carrying a front, which may grow with the level.
        certificate, recurrence = quick
        tops = list(islice(stream, certificate.start + len(certificate.witnesses)))
        values = recurrence.terms(wanted)
        fits = [fit(values)]
        patterns = {witness: reaches_from(witness, trip, seed, values) for witness in certificate.witnesses}
        return Extremes(values, _words(tops, patterns, wanted), fits, patterns, certificate)
    tops = list(islice(stream, wanted))
    fits = _fits(tops, stream, sign, 2 * levels)
    values = [sign * top.value for top in tops]
    starts = {p: reaches_from(p, trip, seed, values) for p in find_patterns(trip, root, tops[:LEAST_LEVELS])}
    patterns = {pattern: start for pattern, start in starts.items() if start < LEAST_LEVELS}
    found = find_certificate(trip, seed, statistic, patterns, fits[0].recurrence)
    return Extremes(values, _words(tops, patterns, len(tops)), fits, patterns, found)


@lru_cache(maxsize=1024)
def quick_proof(trip: TripMap, seed: Triple, statistic: str) -> tuple[Certificate, Recurrence] | None:
    """A short recurrence that shows in the early levels, if it can be proved, with its certificate."""
    sign, root = _as_maxima(seed, statistic)
    tops = list(islice(maxima(trip, root), QUICK_LEVELS))
    values = [sign * top.value for top in tops]
    recurrence = fit(values).recurrence
    if recurrence is None or recurrence.order >= LONG_ORDER:
        return None
    patterns = {p: reaches_from(p, trip, seed, values) for p in find_patterns(trip, root, tops)}
    certificate = find_certificate(trip, seed, statistic, patterns, recurrence)
    return (certificate, recurrence) if certificate and proves(certificate, recurrence) else None


def _as_maxima(seed: Triple, statistic: str) -> tuple[int, Triple]:
    return (1, seed) if statistic == "max" else (-1, negated(seed))


def _fits(tops: list[Extremum], more: Iterator[Extremum], sign: int, most_level: int) -> list[Fit]:
    """Fits on `tops`, which is lengthened from `more` while a residue class has no fit."""
    fits = fit_all([sign * top.value for top in tops])
    while not fits[0].recurrence and not all(each.recurrence for each in fits[1:] or fits):
        later = list(islice(more, max(0, min(most_level // 20, most_level - len(tops)))))
        if not later:
            break
        tops += later
        values = [sign * top.value for top in tops]
        fits = [fit(values), *fit_residues(values, 0, fits[1].modulus)] if fits[1:] else fit_all(values)
    return fits


def _words(tops: list[Extremum], patterns: dict[Pattern, int], count: int) -> list[str]:
    """The patterns' words where they hold, and those of the front elsewhere."""
    words = dict(enumerate(top.word for top in tops))
    for pattern, start in patterns.items():
        for level in range(start, count, len(pattern.period)):
            words[level] = pattern.word(level)
    return [words[level] for level in range(count)]
