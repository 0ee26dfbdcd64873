"""Naming the rows by which a table differs from what it should be."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import zip_longest
from typing import Any

Rows = Iterable[Mapping[str, Any]]
FrozenRow = frozenset[tuple[str, Any]]

_NAMING_COLUMNS = ("map", "level", "sequence", "claim")
_SHOWN_CHARACTERS = 40


def differences(table: str, stored: Rows, expected: Rows) -> Iterator[str]:
    """The rows that are stored or expected, but not both. A row that is nearly right has its wrong columns named."""
    unequal = [pair for pair in zip_longest(stored, expected) if pair[0] != pair[1]]  # most come in the same order
    have = Counter(_frozen_row(row) for row, _ in unequal if row is not None)
    want = Counter(_frozen_row(row) for _, row in unequal if row is not None)
    lacking = list(want - have)
    for row in have - want:
        nearest = max(lacking, key=lambda other: len(row & other), default=frozenset())
        wrong_columns = sorted(column for column, _ in row - nearest)
        if 2 * len(wrong_columns) <= len(row):
            lacking.remove(nearest)
            yield f"{table} has the wrong {' and '.join(wrong_columns)} in the row {_shown(row)}"
        else:
            yield f"{table} has the wrong row {_shown(row)}"
    yield from (f"{table} lacks the row {_shown(row)}" for row in lacking)


def _frozen_row(row: Mapping[str, Any]) -> FrozenRow:
    lists = {column: _frozen(cell) for column, cell in row.items() if isinstance(cell, (list, tuple))}
    return frozenset({**row, **lists}.items())


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, (list, tuple)) else value


def _shown(row: FrozenRow) -> str:
    keys_first = sorted(row, key=lambda pair: (pair[0] not in _NAMING_COLUMNS, pair[0]))
    return ", ".join(f"{key}={str(value)[:_SHOWN_CHARACTERS]}" for key, value in keys_first)
