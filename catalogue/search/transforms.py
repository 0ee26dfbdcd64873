"""The ways in which a user's terms may come from a stored sequence without being a run of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import gcd

from tripstern.maths.integers import abridged

LEAST_DISTINCT = 4
LEAST_SHARED = 16
MOST_DROPPED = 3
TERMS_PER_SLIP = 6


@dataclass(frozen=True)
class Found:
    """How the terms arise, from the stored positions `start` to just before `end`."""

    transform: str
    start: int
    end: int


@dataclass(frozen=True)
class Wanted:
    """The user's terms. A match must rest on `least` of them, after the transform has used some up."""

    terms: list[int]
    signed: bool
    least: int

    def is_enough(self, part: list[int], free: int = 0) -> bool:
        return len(part) - free >= self.least and len(set(map(abs, part))) >= LEAST_DISTINCT

    def find(self, part: list[int], stored: list[int], *, signed: bool = False) -> int | None:
        """The earliest position of `part` in `stored`, if it is enough to mean something."""
        if not self.is_enough(part):
            return None
        if not (signed or self.signed):
            part, stored = list(map(abs, part)), list(map(abs, stored))
        starts = _starts(stored, part, max(range(len(part)), key=lambda i: abs(part[i])))
        return next((start for start in starts if stored[start : start + len(part)] == part), None)


def longer_than_stored(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    for start in range(MOST_DROPPED + 1):
        shared = len(stored) - start
        if LEAST_SHARED <= shared < len(wanted.terms) and wanted.find(wanted.terms[:shared], stored[start:]) == 0:
            yield Found(f"equal on the {shared} terms stored; yours go on", start, len(stored))


def common_factor(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    terms = wanted.terms
    if not wanted.is_enough(terms):
        return
    if not wanted.signed:
        terms, stored = list(map(abs, terms)), list(map(abs, stored))
    content = gcd(*terms)
    primitive = [term // content for term in terms]
    i, j = [place for place, term in enumerate(primitive) if term][-2:]
    for start in range(len(stored) - len(terms) + 1):
        if stored[start + i] * primitive[j] == stored[start + j] * primitive[i]:
            scale = stored[start + i] // primitive[i]
            if scale and all(stored[start + place] == scale * term for place, term in enumerate(primitive)):
                factor = Fraction(content, scale)
                under = f"/{abridged(factor.denominator)}" if factor.denominator > 1 else ""
                yield Found(f"common factor: times {abridged(factor.numerator)}{under}", start, start + len(terms))


def added_constant(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    if (start := wanted.find(_differences(wanted.terms), _differences(stored), signed=True)) is not None:
        constant = wanted.terms[0] - stored[start]
        words = f"{'plus' if constant > 0 else 'minus'} {abridged(abs(constant))}"
        yield Found(f"added constant: {words}", start, start + len(wanted.terms))


def differences(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    if (start := wanted.find(wanted.terms, _differences(stored))) is not None:
        yield Found("differences", start, start + len(wanted.terms) + 1)


def partial_sums(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    if (second := wanted.find(_differences(wanted.terms), stored)) is not None:
        yield Found("partial sums", max(second - 1, 0), second + len(wanted.terms) - 1)


def sections(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    for step, name in ((2, "bisection"), (3, "trisection")):
        for residue in range(step):
            if (place := wanted.find(wanted.terms, stored[residue::step])) is not None:
                start = residue + step * place
                yield Found(name, start, start + step * (len(wanted.terms) - 1) + 1)


def alternating_signs(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    for parity in (0, 1) if wanted.signed else ():
        flipped = [-term if place % 2 == parity else term for place, term in enumerate(wanted.terms)]
        if (start := wanted.find(flipped, stored)) is not None:
            yield Found("alternating signs", start, start + len(flipped))


def interleaved(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    for step, ordinal in ((2, "second"), (3, "third")):
        for residue in range(step):
            part = wanted.terms[residue::step]
            if (start := wanted.find(part, stored)) is not None:
                zeros = not any(term for place, term in enumerate(wanted.terms) if place % step != residue)
                name = "interleaved zeros" if zeros else f"every {ordinal} term of yours, from term {residue + 1}"
                yield Found(name, start, start + len(part))


def dropped_terms(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    for dropped in range(1, MOST_DROPPED + 1):
        if (start := wanted.find(wanted.terms[dropped:], stored)) is not None:
            which = "term" if dropped == 1 else f"{dropped} terms"
            yield Found(f"dropped your first {which}", start, start + len(wanted.terms) - dropped)


def near_miss(wanted: Wanted, stored: list[int]) -> Iterator[Found]:
    """One wrong term, or two among twelve or more."""
    allowed = min(2, len(wanted.terms) // TERMS_PER_SLIP)
    if not wanted.is_enough(wanted.terms, free=allowed):
        return
    ours, theirs = (terms if wanted.signed else list(map(abs, terms)) for terms in (stored, wanted.terms))
    # Of any allowed + 1 terms, one is right.
    anchors = sorted(range(len(theirs)), key=lambda i: abs(theirs[i]))[-allowed - 1 :]
    for start in sorted({start for anchor in anchors for start in _starts(ours, theirs, anchor)}):
        wrong = [place for place, term in enumerate(theirs) if ours[start + place] != term]
        if len(wrong) <= allowed:
            slips = (
                f"term {i + 1} is {abridged(stored[start + i])}, you have {abridged(wanted.terms[i])}" for i in wrong
            )
            yield Found(f"near miss: {'; '.join(slips)}", start, start + len(theirs))


Transform = Callable[[Wanted, list[int]], Iterator[Found]]

# In the order in which their results are ranked.
TRANSFORMS: tuple[Transform, ...] = (
    longer_than_stored,
    common_factor,
    added_constant,
    differences,
    partial_sums,
    sections,
    alternating_signs,
    interleaved,
    dropped_terms,
)


def _differences(terms: list[int]) -> list[int]:
    return [later - earlier for earlier, later in pairwise(terms)]


def _starts(stored: list[int], part: list[int], anchor: int) -> Iterator[int]:
    """The positions at which `part` fits into `stored` with its term at `anchor` right."""
    place, stop = anchor, len(stored) - len(part) + anchor + 1
    while place < stop:
        try:
            place = stored.index(part[anchor], place, stop) + 1
        except ValueError:
            return
        yield place - 1 - anchor
