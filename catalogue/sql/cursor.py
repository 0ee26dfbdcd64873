"""A connection on which every query is made exact before it is run."""

import sys
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, Self

from duckdb import DuckDBPyConnection

from tripstern.errors import InputError
from tripstern.sql import results
from tripstern.sql.exact import exact_query
from tripstern.sql.origins import Origin, Source, flattened
from tripstern.sql.plans import Planner
from tripstern.sql.tokens import (
    Parameters,
    Token,
    edited,
    is_query,
    parameters_in,
    part,
    queries_inside,
    statements_of,
    tokens_of,
)

Rows = list[tuple[Any, ...]]

_LIBRARIES = ("tripstern.", "pandas.", "sqlalchemy.", "duckdb_sqlalchemy", "contextlib")
_CHANGES = frozenset({"insert", "update", "delete", "merge"})
_UNCHECKED = (
    "tripstern can't check a statement of this form, so DuckDB treats any stored number in it as text, where 90 is "
    "greater than 377. Put the query in a SELECT or a CREATE TEMP TABLE AS of its own, with a type for each parameter."
)


class InexactWarning(UserWarning):
    """A number may be rounded, or may wrap, where tripstern can't prevent it."""


class ExactCursor:
    """DuckDB's connection, with an `execute` of its own. `sources` are those of the last result's columns."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.connection = connection
        self.sources: Sequence[Source] = ()
        self._copies: dict[str, Sequence[Source]] = {}
        self._prepared: dict[str, Sequence[Source]] = {}
        self._planner = Planner(connection, self._copies)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.connection, name)

    def execute(self, sql: str, parameters: Parameters | None = ()) -> Self:
        """Run each statement in turn, as one may use what an earlier one made. The parameters are the last one's."""
        *earlier, last = statements_of(sql) or [""]
        for statement in earlier:
            self._run(statement, ())
        self._run(last, parameters or ())
        return self

    def column_types(self) -> list[str]:
        return [results.type_name(kind, source) for kind, source in self._typed_sources()]

    def needs_conversion(self) -> bool:
        return any(self._conversions())

    def exact(self, rows: Rows) -> Rows:
        """Rows of the last result, with Python integers for integers of any origin."""
        self._warn_of_missing_terms(rows)
        conversions = self._conversions()
        if not any(conversions):
            return rows
        return [tuple(map(results.converted, conversions, row)) for row in rows]

    def _warn_of_missing_terms(self, rows: Rows) -> None:
        """A frame's sums and filters pass over NULL just as SQL's do. Beside `value`, no term is missing."""
        if Origin.INTEGER_TEXT in self.sources or Origin.TERM in self.sources:
            return
        cut = [position for position, source in enumerate(self.sources) if Origin.CUT in flattened(source)]
        if any(row[position] is None for position in cut for row in rows):
            warn("value_int is NULL for a term past 64 bits, and this result has such a NULL. Select value for all.")

    def _conversions(self) -> list[results.Conversion | None]:
        return [results.conversion(kind, source) for kind, source in self._typed_sources()]

    def _typed_sources(self) -> list[tuple[Any, Source]]:
        kinds = [kind for _, kind, *_ in self.connection.description or []]
        return list(zip(kinds, self.sources or [Origin.OTHER] * len(kinds), strict=True))

    def _run(self, statement: str, parameters: Parameters) -> None:
        self.sources = ()
        tokens = tokens_of(statement)
        words = [token.text.lower() for token in tokens]
        if words[:1] == ["call"]:
            return self._run(edited(statement, [(tokens[0].start, tokens[0].end, "FROM")]), parameters)
        if not tokens or not (is_query(tokens) or _holds_queries(words)):
            self._send(statement, parameters, may_be_inexact=_computes_rows(words))
            if words[:1] == ["execute"]:
                self.sources = self._prepared.get(tokens[1].word, ())
            return None
        # The parameters of a prepared query have no values yet.
        plannable = statement if words[0] == "prepare" else self._with_variables(statement, tokens, parameters)
        spans = [(0, len(plannable.encode()))] if is_query(tokens) else queries_inside(plannable, tokens_of(plannable))
        queries = {span: exact_query(self._planner, part(plannable, *span)) for span in spans}
        exact = edited(plannable, [(*span, query.sql) for span, query in queries.items()])
        has_gap = "from" in words and not all(query.is_checked for query in queries.values())
        if exact == plannable:
            self._send(statement, parameters, may_be_inexact=has_gap)
        else:
            self._send(exact, (), may_be_inexact=has_gap)
        for query in queries.values():
            for message in query.warnings:
                warn(message)
            if is_query(tokens):
                self.sources = query.sources
            elif words[0] == "prepare":
                self._prepared[tokens[1].word] = query.sources
            elif words[0] == "create" and "table" in words[:5]:
                self._copies[_name_created(tokens)] = query.sources
        return None

    def _send(self, statement: str, parameters: Parameters, *, may_be_inexact: bool) -> None:
        """The plan is asked for first, as it would take the place of the result. A failure needs no warning."""
        is_at_risk = False
        if may_be_inexact:
            plannable = self._with_variables(statement, tokens_of(statement), parameters) if parameters else statement
            is_at_risk = not self._planner.is_clear_of_stored_numbers(plannable)
        self.connection.execute(statement, parameters)
        if is_at_risk:
            warn(_UNCHECKED)

    def _with_variables(self, statement: str, tokens: Sequence[Token], parameters: Parameters) -> str:
        """A plan needs the parameters' types. So each is bound to a variable, which DuckDB reads like a constant."""
        places = list(parameters_in(tokens))
        if isinstance(parameters, Mapping):
            values = {int(key) - 1 if key.isdigit() else key.lower(): value for key, value in parameters.items()}
        else:
            values = dict(enumerate(parameters))
        wanted = {key for _, key in places}
        if wanted != set(values):
            raise InputError(f"The statement has {len(wanted)} parameters, which are not the {len(values)} given")
        for key, value in values.items():
            self.connection.execute(f'SET VARIABLE "parameter {key}" = ?', [value])
        return edited(
            statement, [(token.start, token.end, f" getvariable('parameter {key}')") for token, key in places]
        )


def warn(message: str) -> None:
    """Warn at the user's own line, so that the warning is shown once for each such line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(_LIBRARIES):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InexactWarning, stacklevel=level)


def _holds_queries(words: Sequence[str]) -> bool:
    """Whether a statement keeps or writes the result of a query. A macro's queries are checked where it is used."""
    if words[0] == "create":
        return not {"macro", "function"} & set(words[:5])
    if words[0] == "prepare":
        return not {"insert", "update", "delete", "copy"} & set(words)
    return words[:2] in (["set", "variable"], ["copy", "("]) or (words[0] == "insert" and "values" not in words)


def _computes_rows(words: Sequence[str]) -> bool:
    """Whether a statement writes rows that it works out from those of a table."""
    if words[:1] == ["prepare"] or words[:2] == ["explain", "analyze"]:
        writes = any(word in _CHANGES or word == "copy" for word in words)
    else:
        writes = any(word in _CHANGES for word in words[:1])
    reads = any(word in ("from", "update", "merge") for word in words)
    return writes and reads


def _name_created(tokens: Sequence[Token]) -> str:
    """The last name before the AS of a CREATE TABLE, apart from those of its columns."""
    words = [token.word for token in tokens if token.depth == 0 and token.text not in ("(", ")")]
    return words[words.index("as") - 1] if "as" in words else ""
