"""The part of the checker for closed shapes, the bound for maxima whose best words have moving defects.

It imports nothing of the search. Every inequality is between balls, and counts only if it is certain. The lemmas
are those of docs/mathematics/closed-shapes.md.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from math import prod

from flint import arb

from tripstern.errors import CertificateError, require
from tripstern.maths.exact.matrices import Triple, cayley_hamilton
from tripstern.maths.exact.precision import working_precision
from tripstern.maths.exact.vectors import dot
from tripstern.maths.extremes.forms import Forms, greatest
from tripstern.maths.extremes.patterns import Pattern
from tripstern.maths.extremes.proofs.certificates import ClosedShapes
from tripstern.maths.extremes.proofs.shapes import Exponentials, Shapes
from tripstern.maths.trees.maps import TripMap

COARSE_BITS, FINE_BITS = 64, 1536
MOST_STARS, MOST_SPREAD, MOST_WAIT = 5, 8, 40
MOST_COMPARISONS = 20_000_000  # of one shape's ball with another's
MOST_TERMS = 200_000  # of sums of exponentials


@dataclass(frozen=True)
class Finalist:
    """An entry of a listed shape that may be the greatest of its level."""

    shape: str
    coordinate: int

    @property
    def pieces(self) -> tuple[str, ...]:
        return tuple(self.shape.split("*"))

    @property
    def stars(self) -> int:
        return self.shape.count("*")


@dataclass(frozen=True)
class Spacing:
    """The words of a finalist whose exponents are k + offset, for each k from `first_k` on.

    From `settled_k` on they all tie with the witness, if `is_tie`, and otherwise they all fall short of it.
    """

    finalist: Finalist
    offsets: tuple[int, ...]
    first_k: int
    settled_k: int
    is_tie: bool

    def word(self, period: str, k: int) -> str:
        word, *later_pieces = self.finalist.pieces
        for offset, piece in zip(self.offsets, later_pieces, strict=True):
            word += period * (k + offset) + piece
        return word


class _Allowance:
    """The terms that may still be worked out. A short certificate could otherwise ask for any number of them."""

    def __init__(self) -> None:
        self.terms = MOST_TERMS

    def spend(self, terms: int) -> None:
        self.terms -= terms
        require(self.terms >= 0, f"its shapes need more than {MOST_TERMS} terms to compare, which is the limit")


def check_shapes(
    trip: TripMap, root: Triple, start: int, front: Iterable[str], closed: ClosedShapes, witnesses: Sequence[Pattern]
) -> None:
    """From `start` on, no word beats the witness of its level. `front` has words that dominate level `start`."""
    close_spacings(trip, root, start, front, closed, witnesses)


def close_spacings(
    trip: TripMap, root: Triple, start: int, front: Iterable[str], closed: ClosedShapes, witnesses: Sequence[Pattern]
) -> dict[Pattern, list[Spacing]]:
    """Make that check, and give for each witness the spacings that hold all its ties that begin in `front`."""
    (forms,) = {witness.forms for witness in witnesses}
    spacings = _listed_spacings(trip, root, start, closed, tuple(witnesses))
    with working_precision(COARSE_BITS):
        shapes = _shapes_at(COARSE_BITS, trip, root, closed.period, closed.repeats, forms)
        _check_reached(shapes, map(shapes.shape_of, front), closed.shapes, _floors(shapes, start, closed.shapes))
    return spacings


@lru_cache(maxsize=64)
def _listed_spacings(
    trip: TripMap, root: Triple, start: int, closed: ClosedShapes, witnesses: tuple[Pattern, ...]
) -> dict[Pattern, list[Spacing]]:
    """All of the check that does not depend on the front. The check of the counts needs it again."""
    forms = witnesses[0].forms
    finalists = _finalists_by_phase(trip, root, forms, start, closed)
    spacings: dict[Pattern, list[Spacing]] = {witness: [] for witness in witnesses}
    signature = cayley_hamilton(trip.matrix(closed.period))
    allowance = _Allowance()
    with working_precision(FINE_BITS):
        shapes = _shapes_at(FINE_BITS, trip, root, closed.period, closed.repeats, forms)
        for witness in witnesses:
            require(len(witness.period) == len(closed.period), "a witness's period is unlike that of the shapes")
            require(cayley_hamilton(trip.matrix(witness.period)) == signature, "a witness has other eigenvalues")
            for finalist in finalists[witness.residue % len(closed.period)]:
                found = _spacings(shapes, start, finalist, witness, allowance)
                if found is None:
                    raise CertificateError(f"The certificate fails: the shape {finalist.shape} may beat a witness")
                spacings[witness] += found
    return spacings


@lru_cache(maxsize=2)
def _shapes_at(bits: int, trip: TripMap, root: Triple, period: str, repeats: int, forms: Forms) -> Shapes:
    """The check of the counts follows that of the maxima, and needs the same balls."""
    with working_precision(bits):
        return Shapes(trip, root, period, repeats, forms)


def _finalists_by_phase(
    trip: TripMap, root: Triple, forms: Forms, start: int, closed: ClosedShapes
) -> list[list[Finalist]]:
    """For each class of levels, entries among which is that of every best word that has come to a listed shape."""
    require(all(isinstance(entry, int) for entry in root), "the test for zero needs a seed of integers")
    require(closed.period != "" and 0 < closed.repeats <= start, "the period or its repeats are out of range")
    require(all("*" in shape for shape in closed.shapes), "a shape has no star")
    with working_precision(COARSE_BITS):
        shapes = _shapes_at(COARSE_BITS, trip, root, closed.period, closed.repeats, forms)
        require(shapes.is_usable, "the period's eigenvalues are not real and of distinct sizes")
        listed = sorted(set(closed.shapes))
        floors = _floors(shapes, start, closed.shapes)
        _check_reached(shapes, (shapes.extended(shape, letter) for shape in listed for letter in "01"), listed, floors)
        return _finalists(shapes, listed, floors)


@lru_cache(maxsize=1)
def _floors(shapes: Shapes, start: int, listed: tuple[str, ...]) -> list[list[list[arb]]]:
    """By phase, the lower ends of the balls of the shapes that have a word on each of its levels from `start`."""
    floors: list[list[list[arb]]] = [[] for _ in shapes.period]
    for shape in listed:
        if shapes.least_level(shape) <= start:
            floors[shapes.phase(shape)].append([entry.lower() for entry in shapes.ball(shape)])
    return floors


def _check_reached(
    shapes: Shapes, reached: Iterable[str], listed: Iterable[str], floors: list[list[list[arb]]]
) -> None:
    """Each shape that is reached, from the front or by one more letter, is listed or lies below a floor (Lemma 3)."""
    unlisted = sorted(set(reached).difference(listed))
    comparisons = sum(len(floors[shapes.phase(shape)]) for shape in unlisted)
    require(comparisons <= MOST_COMPARISONS, f"its shapes need more than {MOST_COMPARISONS} comparisons, the limit")
    # A few floors dominate most shapes, so one that has served is tried first.
    queues = [list(rows) for rows in floors]
    for shape in unlisted:
        x, y, z = (entry.upper() for entry in shapes.ball(shape))
        queue = queues[shapes.phase(shape)]
        for place, (a, b, c) in enumerate(queue):
            if a > x and b > y and c > z:
                queue.insert(0, queue.pop(place))
                break
        else:
            raise CertificateError(f"The certificate fails: {shape} escapes")


def _finalists(shapes: Shapes, listed: Iterable[str], floors: list[list[list[arb]]]) -> list[list[Finalist]]:
    """By phase, the entries that are not certainly below an entry of some floor (Lemma 4)."""
    highest = [max((greatest(row, shapes.forms).lower() for row in rows), default=arb("-inf")) for rows in floors]
    finalists: list[list[Finalist]] = [[] for _ in shapes.period]
    for shape in listed:
        phase = shapes.phase(shape)
        for coordinate, entry in enumerate(shapes.values(shape)):
            is_outdone = entry < highest[phase]
            if not is_outdone:
                finalists[phase].append(Finalist(shape, coordinate))
    return finalists


def _spacings(
    shapes: Shapes, start: int, finalist: Finalist, witness: Pattern, allowance: _Allowance
) -> list[Spacing] | None:
    """The spacings that Lemmas 6 and 7 leave, or None if the finalist may beat the witness on a level from `start`.

    Where each of the witness's runs has the exponent k, those of the finalist add up to runs·k + surplus.
    """
    runs = 1 + len(witness.defects)
    require(max(finalist.stars, runs) <= MOST_STARS, "there are too many stars")
    allowance.spend(3**finalist.stars + 3**runs)
    surplus = (witness.first_level - len("".join(finalist.pieces))) // len(shapes.period)
    least_k = len(range(witness.first_level, start, witness.modulus))
    witness_terms = shapes.exponentials(witness.pieces, witness.period, witness.coordinate)
    finalist_terms = shapes.exponentials(finalist.pieces, shapes.period, finalist.coordinate)
    scale = shapes.eigenvalues[0] ** surplus
    if scale * _range(shapes, finalist_terms, shapes.repeats) < _range(shapes, witness_terms, least_k):
        return []
    if finalist.stars != runs:
        return None
    lowest = surplus // runs  # with this, at least one gap is examined, and so the limits are compared
    if runs > 1:
        scaled_terms = {choice: scale * coefficient for choice, coefficient in finalist_terms.items()}
        losing_below = _least_offset(shapes, runs, witness_terms, least_k, scaled_terms)
        if losing_below is None:
            return None
        lowest = min(lowest, losing_below)
    spacings = []
    for offsets in _offsets(runs, surplus, lowest):
        allowance.spend(3**runs)
        first_k = max(least_k, shapes.repeats - min(offsets))
        gap = _gap(shapes, witness_terms, finalist_terms, offsets)
        settled_k = _positive_from(shapes, gap, first_k)
        if settled_k is None:
            return None
        spacing = Spacing(finalist, tuple(offsets), first_k, settled_k, is_tie=not gap)
        for k in range(first_k, settled_k):
            word = spacing.word(shapes.period, k)
            allowance.spend(len(word) // 10)  # ten letters take about as long as one term
            entry = dot(shapes.trip.node(word, shapes.root), shapes.forms[finalist.coordinate])
            if entry > witness.entry(shapes.trip, shapes.root, len(word)):
                return None
        spacings.append(spacing)
    return spacings


def _range(shapes: Shapes, terms: Exponentials, least: int) -> arb:
    """A ball round the entry over λ0^(sum of the exponents), for all exponents from `least` on (Lemma 6)."""
    powers = [shapes.powers(value, least) for value in shapes.eigenvalues]
    total = arb(0)
    for choice, coefficient in terms.items():
        total += prod((powers[e] for e in choice), start=coefficient)
    return total


def _least_offset(
    shapes: Shapes, runs: int, witness_terms: Exponentials, least_k: int, finalist_terms: Exponentials
) -> int | None:
    """An offset such that the finalist loses if any of its exponents is below k + offset (Lemma 7).

    With r the ratio to λ0 of the other eigenvalue of greatest modulus that occurs, the finalist is at most its
    limit less Σ loss·r^a over its stars, while the witness is at least its limit less slack·r^k. That the
    finalist's limit is no greater is checked by `_positive_from`, as the constant term of every gap.
    """
    occurring = {e for choice in (*witness_terms, *finalist_terms) for e in choice}
    second = min(occurring - {0}, default=1)
    r = shapes.base((second,))
    losses = [arb(0)] * runs
    for choice, coefficient in finalist_terms.items():
        fading = [star for star, e in enumerate(choice) if e != 0]
        if len(fading) == 1 and choice[fading[0]] == second:
            losses[fading[0]] -= coefficient
        elif fading:
            losses[fading[0]] -= abs(coefficient) * abs(shapes.base(choice) / r) ** shapes.repeats
    if not (r > 0 and all(loss > 0 for loss in losses)):
        return None
    slack = arb(0)
    for choice, coefficient in witness_terms.items():
        if any(e != 0 for e in choice):
            slack += abs(coefficient) * abs(shapes.base(choice) / r) ** least_k
    for offset in range(MOST_SPREAD, -MOST_SPREAD, -1):
        if all(loss * r ** (offset - 1) > slack for loss in losses):
            return offset
    return None


def _offsets(count: int, total: int, lowest: int) -> Iterator[list[int]]:
    """All lists of so many integers, each at least `lowest`, with this total."""
    # Less (lowest − 1) each, they are positive, and so the lengths of the parts into which a row is cut.
    length = total - count * (lowest - 1)
    for cuts in combinations(range(1, length), count - 1):
        parts = (end - beginning for beginning, end in zip((0, *cuts), (*cuts, length), strict=True))
        yield [part + lowest - 1 for part in parts]


def _gap(shapes: Shapes, witness_terms: Exponentials, finalist_terms: Exponentials, offsets: list[int]) -> Exponentials:
    """The witness's entry less the finalist's at the exponents k + offset, as a sum of exponentials in k alone."""
    gap: Exponentials = defaultdict(arb)
    for choice, coefficient in witness_terms.items():
        gap[tuple(sorted(choice))] += coefficient
    for choice, coefficient in finalist_terms.items():
        shifts = (shapes.eigenvalues[e] ** offset for e, offset in zip(choice, offsets, strict=True))
        gap[tuple(sorted(choice))] -= prod(shifts, start=coefficient)
    return shapes.without_zeros(gap)


def _positive_from(shapes: Shapes, gap: Exponentials, first_k: int) -> int | None:
    """A k from which the gap is at least 0: it has no term, or a positive one that outweighs the rest (Lemma 8)."""
    if not gap:
        return first_k
    bases = {choice: shapes.base(choice) for choice in gap}
    leading = max(gap, key=lambda choice: abs(bases[choice]).mid())
    rest = [(abs(gap[choice]), abs(bases[choice] / bases[leading])) for choice in gap if choice != leading]
    if not (bases[leading] > 0 and all(ratio < 1 for _, ratio in rest)):
        return None
    for k in range(first_k, first_k + MOST_WAIT):
        if gap[leading] > sum((size * ratio**k for size, ratio in rest), arb(0)):
            return k
    return None
