"""Finding the catalogue's sequences that agree with an entry on their whole overlap, after a small shift."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

MOST_SKIPPED = 10
LEAST_OVERLAP = 10
LEAST_DIGITS = 16
LEAST_DISTINCT = 4


@dataclass(frozen=True)
class Alignment:
    """The entry's term at position `skipped` + i is the sequence's at position i, for `overlap` terms."""

    sequence: str
    skipped: int
    overlap: int


class Aligner:
    """An index of the sequences' beginnings, so that an entry costs a few look-ups however many there are."""

    def __init__(self, sequences: Mapping[str, list[str]]) -> None:
        self.sequences = sequences
        self.starts: dict[tuple[str, ...], list[tuple[str, int]]] = defaultdict(list)
        for label, terms in sequences.items():
            if len(set(terms)) >= LEAST_DISTINCT:
                for position in range(min(MOST_SKIPPED, len(terms) - LEAST_OVERLAP) + 1):
                    self.starts[tuple(terms[position : position + LEAST_OVERLAP])].append((label, position))

    def align(self, entry: list[str]) -> list[Alignment]:
        """For each sequence that agrees with the entry's terms, the alignment with the least shift."""
        found: dict[str, Alignment] = {}
        head = tuple(entry[: MOST_SKIPPED + LEAST_OVERLAP])
        for theirs in range(len(head) - LEAST_OVERLAP + 1):
            for label, ours in self.starts.get(head[theirs : theirs + LEAST_OVERLAP], ()):
                both_are_skipped = theirs > 0 and ours > 0
                if label in found or both_are_skipped:
                    continue
                shared = self.sequences[label][ours : ours + len(entry) - theirs]
                if shared == entry[theirs : theirs + len(shared)] and _means_something(shared):
                    found[label] = Alignment(label, theirs - ours, len(shared))
        return list(found.values())


def compared_terms(entry_lengths: Iterable[int]) -> int:
    """How many of a sequence's terms can bear on its alignments with entries of these lengths."""
    return MOST_SKIPPED + max(entry_lengths, default=0)


def _means_something(shared: list[str]) -> bool:
    return sum(map(len, shared)) >= LEAST_DIGITS and len(set(shared)) >= LEAST_DISTINCT
