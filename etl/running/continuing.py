"""Long sequences in little memory: a sequence is derived only so far, and its proved recurrences give the rest."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal, Inexact
from itertools import cycle, islice

from tripstern.maths.exact.integers import decimal
from tripstern.maths.exact.matrices import Triple
from tripstern.maths.extremes.patterns import covers_all_levels
from tripstern.maths.extremes.studies import LEAST_LEVELS
from tripstern.maths.recurrences.recurrence import Recurrence
from tripstern.maths.trees.branching import Branching
from tripstern.sequences.deriving import derive
from tripstern.sequences.findings import DerivedSequence, Finding
from tripstern.sequences.linear import LinearStatistic
from tripstern.sequences.statistic import Certificates, Statistic

DERIVED_LEVELS = 1000

# Integers in base 10 turn into text in linear time. None is long enough to be rounded, and that would be an error.
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, traps=[Inexact])


def derived_in_part(
    statistic: Statistic, trip: Branching, seed: Triple, levels: int, depth: int, certificates: Certificates = None
) -> DerivedSequence:
    """What `derive` gives, but without the later terms if `continuation` can give them. Nothing is enumerated."""
    # An order bound needs no terms. Other fits are sought in the terms, and a long one shows only in many.
    enough = LEAST_LEVELS if isinstance(statistic, LinearStatistic) else DERIVED_LEVELS
    if statistic.reach == "levels" and levels > enough:
        part = derive(statistic, trip, seed, enough, depth, certificates=certificates, enumerates=False)
        if continuation(part):
            return replace(part, findings=[_used_to(levels, finding) for finding in part.findings])
    return derive(statistic, trip, seed, levels, depth, certificates=certificates, enumerates=False)


def continuation(sequence: DerivedSequence) -> tuple[Recurrence, ...]:
    """The recurrences that give every term, those of the greatest modulus; or none, unless all is proved for good."""
    if any(finding.proof is None for finding in sequence.findings):
        return ()
    if sequence.certificate is not None and not covers_all_levels(sequence.certificate.witnesses):
        return ()  # the words of the later levels are not known
    modulus = max(recurrence.modulus for recurrence in sequence.proofs)
    return tuple(recurrence for recurrence in sequence.proofs if recurrence.modulus == modulus)


def continued_texts(classes: Sequence[Recurrence], count: int) -> Iterator[str]:
    """The leading terms of a sequence as decimal text, from one recurrence for each of its residue classes."""
    streams = [_texts(each) for each in sorted(classes, key=lambda each: each.first_index)]
    return map(next, islice(cycle(streams), count))


def _texts(recurrence: Recurrence) -> Iterator[str]:
    initial = list(map(decimal, recurrence.initial))
    yield from initial
    latest_first = deque(map(Decimal, initial[::-1][: recurrence.order]), maxlen=recurrence.order)
    factors = [(lag, Decimal(decimal(factor))) for lag, factor in enumerate(recurrence.signature) if factor]
    while True:
        term = Decimal(0)
        for lag, factor in factors:
            term = _EXACT.fma(factor, latest_first[lag], term)
        latest_first.appendleft(term)
        yield str(term)


def _used_to(last: int, finding: Finding) -> Finding:
    """The finding, with the terms of its class to n = `last` counted as computed."""
    fit = finding.fit
    count = len(range(fit.residue, last + 1, fit.modulus))
    return replace(finding, fit=replace(fit, terms_used=max(fit.terms_used, count)))
