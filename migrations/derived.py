"""What a catalogue holds besides tables: views, macros and comments, all made from today's definitions."""

import re
from collections.abc import Iterator

import sqlalchemy as sa

from tripstern.models import Base
from tripstern.queries import Definition, definitions

VERSION_TABLE = {"": "The format of this catalogue.", "version_num": "The Alembic revision that it is at."}


def install(connection: sa.Connection) -> None:
    comments = {("TABLE", "alembic_version"): VERSION_TABLE}
    for table in Base.metadata.sorted_tables:
        comments["TABLE", table.name] = {"": table.comment or "", **{c.name: c.comment or "" for c in table.columns}}
    for kind, definition in _objects():
        connection.exec_driver_sql(definition.sql)
        comments[kind, definition.name] = {"": definition.description}
        if kind == "VIEW":
            columns = connection.exec_driver_sql(f"SELECT * FROM {definition.name} LIMIT 0").keys()
            comments[kind, definition.name] |= {name: column_comment(definition, name) for name in columns}
    statements = [
        f"COMMENT ON {f'COLUMN {name}.{_name(column)}' if column else f'{kind} {name}'} IS {_text(comment)}"
        for (kind, name), parts in comments.items()
        for column, comment in parts.items()
    ]
    connection.exec_driver_sql(";\n".join(statements))


def remove(connection: sa.Connection) -> None:
    for kind, definition in reversed(list(_objects())):
        connection.exec_driver_sql(f"DROP {kind} IF EXISTS {definition.name}")


def object_names() -> set[str]:
    """The names of all that tripstern puts in a catalogue."""
    return {"alembic_version", *Base.metadata.tables, *(definition.name for _, definition in _objects())}


def column_comment(view: Definition, column: str) -> str:
    """The comment `-- column: ...` in the view's file, or else that of the table's column that it selects."""
    if own := re.search(rf"-- {column}: (.*)", view.sql):
        return own[1]
    for name in re.findall(rf"(\w+)\.(?:{column}\b|\*)", view.sql) + re.findall(r"FROM (\w+)", view.sql):
        if name in Base.metadata.tables and column in Base.metadata.tables[name].columns:
            return Base.metadata.tables[name].columns[column].comment or ""
    raise LookupError(f"The column {column} of the view {view.name} has no comment")


def _objects() -> Iterator[tuple[str, Definition]]:
    for kind, folder in (("MACRO", "scalars"), ("VIEW", "views"), ("MACRO TABLE", "")):
        for definition in definitions(folder).values():
            yield kind, definition


def _name(name: str) -> str:
    return f'"{name}"'


def _text(comment: str) -> str:
    return "'" + comment.replace("'", "''") + "'"
