"""Bulk loading: DuckDB scans a numpy-backed frame, where an INSERT for each row would take minutes."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import sqlalchemy as sa

from tripstern.etl.running.batches import Rows
from tripstern.maths.exact.integers import decimal
from tripstern.models import Base
from tripstern.reading.opening import hide_progress_bar
from tripstern.version import STORAGE_VERSION

MEMORY_LIMIT = "160MB"  # DuckDB keeps the blocks that it has written until it reaches this
ROW_GROUP = 102_400  # the rows that one thread scans of a frame, which then need no copying into other groups

_DERIVED = {"value_int": "CASE WHEN strlen(value) <= 20 THEN TRY_CAST(value AS BIGINT) END"}


def writer(path: Path, *, upgrade_storage: bool = False) -> duckdb.DuckDBPyConnection:
    """A connection to load a file through, in one transaction that the caller commits."""
    connection = duckdb.connect(config={"memory_limit": MEMORY_LIMIT, "temp_directory": f"{path}.tmp"})
    quoted_path = str(path).replace("'", "''")  # ATTACH takes no parameters
    options = f"ROW_GROUP_SIZE {ROW_GROUP}"
    if upgrade_storage:
        options += f", STORAGE_VERSION '{STORAGE_VERSION}'"
    connection.execute(f"ATTACH '{quoted_path}' AS draft ({options}); USE draft")
    connection.execute("SET force_compression = 'bitpacking'")  # it wins anyway, so the others need not be tried
    connection.execute("SET disabled_compression_methods = 'zstd,fsst,dictionary'")  # and for text, DICT_FSST does
    connection.execute("SET pandas_analyze_sample = 0")  # every column of Python objects is text
    connection.execute("SET write_buffer_row_group_count = 1")  # a full group is compressed and written at once
    hide_progress_bar(connection)
    connection.begin()
    return connection


def load(connection: duckdb.DuckDBPyConnection, model: type[Base], rows: Rows | pd.DataFrame) -> None:
    """Append rows to a model's table."""
    load_table(connection, model.__tablename__, rows)


def load_table(connection: duckdb.DuckDBPyConnection, name: str, rows: Rows | pd.DataFrame) -> None:
    """Append rows to the table of this name. Every column must be given, but a frame may lack value_int."""
    table = Base.metadata.tables[name]
    if not isinstance(rows, pd.DataFrame):
        rows = pd.DataFrame({c.name: _column([row[c.name] for row in rows], c.type) for c in table.columns})
    if len(rows) > 0:
        # A registered frame would be kept in memory until the transaction ends.
        selected = (f'"{c.name}"' if c.name in rows else _DERIVED[c.name] for c in table.columns)
        connection.from_df(rows).select(", ".join(selected)).insert_into(table.name)


def _column(cells: list[Any], kind: sa.types.TypeEngine[Any]) -> "pd.Series[Any]":
    for base, dtype in ((sa.Integer, "Int64"), (sa.Boolean, "boolean"), (sa.Double, "float64")):
        if isinstance(kind, base):
            return pd.Series(cells, dtype=dtype)
    return pd.Series([cell if isinstance(cell, str | None) else _text(cell) for cell in cells], dtype=object)


def _text(cell: int | str | Sequence[Any]) -> str:
    """An integer, or a nested list of integers or words, as the text that DuckDB casts to the column's type."""
    if isinstance(cell, int):
        return decimal(cell)
    if isinstance(cell, str):
        return f"'{cell}'"
    return f"[{', '.join(map(_text, cell))}]"
