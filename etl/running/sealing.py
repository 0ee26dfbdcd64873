"""The last step in writing a catalogue: naming its contents, and telling its macros which file they belong to."""

import hashlib

import numpy as np
from duckdb import DuckDBPyConnection

from tripstern import formats

_IDENTITY_DIGITS = 16
_ROWS_AT_ONCE = 2**17
_ROWS_IN_A_TEXT = 2**14


def content_hash(connection: DuckDBPyConnection, revision: str = formats.NEWEST) -> str:
    """A hash of the settings and results, whatever the order of the rows or the layout of the file."""
    return _hash(connection, formats.hashed_columns(revision))


def seal(connection: DuckDBPyConnection) -> None:
    """Store the hash of the tables as they are now."""
    connection.execute("UPDATE build_info SET content_hash = ?", [content_hash(connection)])
    renew_identity(connection)


def renew_identity(connection: DuckDBPyConnection) -> None:
    """Make the macros refuse any file with other contents or other imported entries."""
    from tripstern.migrations import derived  # it brings Alembic, which only a writer needs

    ((contents, revision),) = connection.execute(
        "SELECT content_hash, version_num FROM build_info, alembic_version"
    ).fetchall()
    derived.reidentify(connection, revision, f"{contents[:_IDENTITY_DIGITS]}-{references_hash(connection, revision)}")


def references_hash(connection: DuckDBPyConnection, revision: str) -> str:
    """The end of a file's identity: a short hash of the tables about the OEIS."""
    tables = formats.tables_of(revision)
    return _hash(connection, {table: tables[table] for table in formats.OEIS_TABLES})[:_IDENTITY_DIGITS]


def _hash(connection: DuckDBPyConnection, tables: formats.Tables) -> str:
    digest = hashlib.sha256()
    for name, columns in tables.items():
        stored = connection.table(name)
        lists = {column for column, kind in zip(stored.columns, stored.types, strict=True) if kind.id == "list"}
        cells = (_cell_text(column, is_list=column in lists) for column in columns)
        row = f"concat_ws(chr(31), {', '.join(cells)})"
        digest.update(f"{name} {_hash_in_order(_row_hashes(connection, name, row))}\n".encode())
    return digest.hexdigest()


def _row_hashes(connection: DuckDBPyConnection, table: str, row: str) -> bytearray:
    """Those of a part of the table are made on all cores, and fetched as a few long texts."""
    joined = bytearray()
    for (first,) in connection.execute(f"SELECT DISTINCT rowid - rowid % {_ROWS_AT_ONCE} FROM {table}").fetchall():
        part = f"FROM {table} WHERE rowid >= {first} AND rowid < {first + _ROWS_AT_ONCE}"
        texts = connection.execute(f"SELECT string_agg(md5({row}), '') {part} GROUP BY rowid // {_ROWS_IN_A_TEXT}")
        for (text,) in texts.fetchall():
            joined += text.encode()
    return joined


def _hash_in_order(row_hashes: bytearray) -> str | None:
    """numpy sorts the rows' hashes, of 32 characters each, faster than DuckDB and outside its limit on memory."""
    np.frombuffer(row_hashes, dtype="S32").sort()
    return hashlib.sha256(row_hashes).hexdigest() if row_hashes else None


def _cell_text(column: str, *, is_list: bool) -> str:
    """A list is written as JSON, since the text that DuckDB casts it to has changed between releases."""
    text = f'to_json("{column}")' if is_list else f'"{column}"'
    return f"coalesce({text}::VARCHAR, chr(21))"
