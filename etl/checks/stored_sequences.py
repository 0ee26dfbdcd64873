"""Reading the table sequence_terms a part at a time, since a long build's digits may not fit in memory."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from tripstern.etl.running.batches import bounded
from tripstern.maths.exact.integers import spelt_integers
from tripstern.reading.reader import Reader


class _Span(NamedTuple):
    """Where a sequence's rows are. A build writes them together, but others may lie between them in an edited file."""

    label: str
    first_row: int
    last_row: int
    term_count: int


class StoredSequences:
    """The terms of a catalogue's sequences."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader

    def values(self, labels: Collection[str]) -> Iterator[tuple[str, list[int]]]:
        """Each of these sequences, with all its stored terms."""
        spans = [span for span in self._spans if span.label in labels]
        yield from ((label, []) for label in sorted(set(labels).difference(span.label for span in spans)))
        for together in bounded(spans, lambda span: span.term_count**2 // 2):  # a term has about n digits
            sql = f"""
                SELECT sequence, string_agg(value, ',' ORDER BY n) FROM sequence_terms
                WHERE rowid BETWEEN {together[0].first_row} AND {max(span.last_row for span in together)}
                GROUP BY sequence
            """
            joined = dict(self._reader.rows(sql))
            yield from ((span.label, spelt_integers(joined[span.label].split(","))) for span in together)

    @cached_property
    def _spans(self) -> list[_Span]:
        sql = "SELECT sequence, min(rowid), max(rowid), count(*) FROM sequence_terms GROUP BY sequence ORDER BY 2 ASC"
        return [_Span(*row) for row in self._reader.rows(sql)]
