"""Sequences on their way into a catalogue: derived for each tree, told apart, and set out as text and rows."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from tripstern.etl.running.batches import bounded
from tripstern.etl.running.continuing import DERIVED_LEVELS, continuation, continued_texts, derived_in_part
from tripstern.maths.exact.integers import decimal, decimals
from tripstern.maths.exact.matrices import Triple
from tripstern.maths.extremes.proofs.certificates import Certificate
from tripstern.maths.extremes.studies import LEAST_LEVELS
from tripstern.maths.recurrences.recurrence import Recurrence
from tripstern.maths.trees.equivalences import Tree
from tripstern.maths.trees.maps import TripMap, all_maps
from tripstern.reading.labels import Label
from tripstern.sequences.findings import DerivedSequence, common_findings
from tripstern.sequences.linear import LinearStatistic
from tripstern.sequences.records import finding_columns, formula_columns
from tripstern.statistics import STERN_LABEL, Statistic


@dataclass(frozen=True)
class Draft:
    """One distinct sequence. `texts` are the terms to store, and `head` the leading terms computed.

    Where `texts` has fewer than `term_count`, the recurrences of `continuation` give the others.
    """

    statistic: Statistic
    maps: list[TripMap]
    texts: list[str]
    head: list[int]
    fits: list[dict[str, Any]]
    note: str
    term_count: int
    continuation: tuple[Recurrence, ...]

    def runs_of_texts(self) -> Iterable[list[str]]:
        """All the terms to store, so many at a time that they need little memory."""
        if len(self.texts) == self.term_count:
            return [self.texts]
        return bounded(continued_texts(self.continuation, self.term_count), len)

    def leading_texts(self, count: int) -> list[str]:
        """So many terms, as far as they are stored or, in a build of few levels, were computed anyway."""
        if len(self.head) > self.term_count:
            return decimals(self.head[:count])
        if len(self.texts) >= min(count, self.term_count):
            return self.texts[:count]
        return list(continued_texts(self.continuation, min(count, self.term_count)))

    @property
    def label(self) -> str:
        return str(Label(self.statistic.name, self.maps[0].label)) if self.maps else STERN_LABEL


def trees_of(statistic: Statistic, seed: Triple) -> list[Tree]:
    return sorted({statistic.tree(trip, seed) for trip in all_maps()})


def searched(statistics: Iterable[Statistic], tree: Tree, levels: int, depth: int) -> dict[str, DerivedSequence]:
    """One tree's sequences, by statistic. Each may use the certificates of those before it, and the checker's work."""
    sequences: dict[str, DerivedSequence] = {}
    found: list[Certificate] = []
    for statistic in statistics:
        derived = derived_in_part(statistic, tree.map, tree.seed, levels, depth, found)
        sequences[statistic.name] = derived
        if derived.certificate is not None:
            found.append(derived.certificate)
    return sequences


def computed(statistic: Statistic, seed: Triple, levels: int, depth: int) -> list[Draft] | dict[Tree, DerivedSequence]:
    """One statistic's drafts; or, if any of its sequences awaits enumeration, the sequence of each tree."""
    by_fingerprint: dict[Hashable, DerivedSequence] = {}
    sequences = {}
    for tree in trees_of(statistic, seed):
        key = statistic.fingerprint(tree.map, tree.seed)
        if key not in by_fingerprint:
            by_fingerprint[key] = derived_in_part(statistic, tree.map, tree.seed, levels, depth)
        sequences[tree] = by_fingerprint[key]
    if all(each.values for each in sequences.values()):
        return told_apart(statistic, seed, statistic.last_index(levels, depth), sequences)
    return sequences


def told_apart(statistic: Statistic, seed: Triple, last: int, sequences: Mapping[Tree, DerivedSequence]) -> list[Draft]:
    """The distinct sequences among those of the trees, in the order of their least maps, to be stored to n = `last`."""
    stored = last - statistic.first_index + 1
    is_shallow = statistic.reach == "depth"
    compared = stored if is_shallow else max(stored, LEAST_LEVELS + 1)
    # A proof tells trees apart that a shallow build's levels do not, and an order bound does so however late they part.
    is_told_by_proofs = is_shallow or isinstance(statistic, LinearStatistic)
    numbers: dict[Hashable, int] = {}
    number_of: dict[Tree, Hashable] = {}
    for tree, each in sequences.items():
        formula = tuple(each.proofs) if is_told_by_proofs else each.recurrence is None
        key = tuple(each.values[: min(compared, DERIVED_LEVELS + 1)]), formula
        number_of[tree] = numbers.setdefault(key, len(numbers))
    if compared > DERIVED_LEVELS + 1:
        number_of = _parted_later(number_of, sequences, compared)
    groups: dict[Hashable, list[TripMap]] = {}
    for trip in all_maps():
        groups.setdefault(number_of[statistic.tree(trip, seed)], []).append(trip)
    drafts = []
    for maps in groups.values():
        group = [sequences[statistic.tree(trip, seed)] for trip in maps]
        values, note = group[0].values, group[0].note
        texts, head = decimals(values[:stored]), values[: min(compared, LEAST_LEVELS + 1)]
        rows = [
            finding_columns(finding) | formula_columns(finding.fit, values, statistic.first_index)
            for finding in common_findings(group)
        ]
        rest = continuation(group[0]) if len(texts) < stored and not note else ()
        count = stored if rest else len(texts)
        drafts.append(Draft(statistic, maps if statistic.per_map else [], texts, head, rows, note, count, rest))
    return drafts


def _parted_later(
    number_of: Mapping[Tree, Hashable], sequences: Mapping[Tree, DerivedSequence], count: int
) -> dict[Tree, Hashable]:
    """Trees that begin alike are the same for good if the same recurrences continue them. Others are compared."""
    continued: dict[Hashable, set[tuple[Recurrence, ...]]] = {}
    for tree, number in number_of.items():
        continued.setdefault(number, set()).add(continuation(sequences[tree]))

    def digest(sequence: DerivedSequence) -> bytes:
        classes, hashed = continuation(sequence), sha256()
        for text in continued_texts(classes, count) if classes else map(decimal, sequence.values[:count]):
            hashed.update(f"{text},".encode())
        return hashed.digest()

    are_settled = {number for number, ways in continued.items() if len(ways) == 1 and () not in ways}
    return {
        tree: number if number in are_settled else (number, digest(sequences[tree]))
        for tree, number in number_of.items()
    }
