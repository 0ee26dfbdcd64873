"""Rows of exact values with named, typed columns: what the library hands to pandas and to the command line."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from tripstern.maths.exact.integers import INTEGER, integer

if TYPE_CHECKING:
    from tripstern.sql.cursor import ExactCursor

# The columns of these names hold integers as decimal text.
DECIMAL_TEXT = frozenset({"value", "other_value", "signature", "initial_terms", "first_terms"})
BATCH = 10_000
FLOAT_INTEGERS = 2**53  # from here on, a float can't tell an integer from the next


@dataclass(frozen=True)
class Records:
    """`columns` gives each name its DuckDB type, where BIGNUM stands for any integer. Integers are `int`."""

    columns: dict[str, str]
    rows: Iterable[tuple[Any, ...]]


def columns_of(result: "ExactCursor") -> dict[str, str]:
    """The columns of an executed statement. A repeated name gets a number, as it would in DuckDB."""
    columns: dict[str, str] = {}
    for (name, *_), kind in zip(result.description or [], result.column_types(), strict=True):
        unique, repeats = name, 0
        while unique in columns:
            repeats += 1
            unique = f"{name}_{repeats}"
        columns[unique] = kind
    return columns


def records_of(result: "ExactCursor") -> Records:
    """The rows of an executed statement, fetched as they are read."""

    def rows() -> Iterator[tuple[Any, ...]]:
        while batch := result.fetchmany(BATCH):
            yield from result.exact(batch)

    return Records(columns_of(result), rows())


def as_dictionaries(result: DuckDBPyConnection) -> list[dict[str, Any]]:
    """The rows of one of the package's own statements, which keep the names of the stored columns."""
    return list(each_dictionary(result))


def each_dictionary(result: DuckDBPyConnection) -> Iterator[dict[str, Any]]:
    """The same, fetched as they are read."""
    names = [name for name, *_ in result.description or []]
    decimal_names = [name for name in names if name in DECIMAL_TEXT]
    while batch := result.fetchmany(BATCH):
        for cells in batch:
            row = dict(zip(names, cells, strict=True))
            for name in decimal_names:
                row[name] = _exact(row[name])
            yield row


def _exact(cell: object) -> object:
    if isinstance(cell, list):
        return [_exact(item) for item in cell]
    return integer(cell) if isinstance(cell, str) and INTEGER.fullmatch(cell) else cell
