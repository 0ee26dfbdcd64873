"""DuckDB's bound plan of a query, in which each column can be traced through views, subqueries and aliases.

The plan's JSON is no stable interface. What is not known here raises UnreadableError, and is never passed over.
"""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from duckdb import DuckDBPyConnection

from tripstern.sql.expressions import Column, ExpressionTracer
from tripstern.sql.faults import Fault
from tripstern.sql.origins import STORED_NUMBERS, Origin, Source, merged
from tripstern.sql.syntax import Node, Parser, UnreadableError, nodes, place

# The temporary tables that hold results of queries, each with the sources of its columns.
Copies = Mapping[str, Sequence[Source]]

_OF_INTEREST = re.compile("|".join([*STORED_NUMBERS, "BIGNUM", r'"name":"(?:\^|\*\*|pow|power|product)"']))
_FAILURE = '{"error":true'
_JOINS = frozenset({"COMPARISON_JOIN", "DELIM_JOIN", "ANY_JOIN", "ASOF_JOIN", "CROSS_PRODUCT", "POSITIONAL_JOIN"})


@dataclass(frozen=True)
class Trace:
    """The sources of a query's columns, and its faults. `sources` is empty if it touches no stored number."""

    sources: Sequence[Source] = ()
    faults: Sequence[Fault] = ()


@dataclass(frozen=True)
class Complaint:
    """Why DuckDB made no plan. For a function that it could not match, `details` has the call and the candidates."""

    message: str
    place: int | None
    details: Node

    @property
    def is_unserialisable(self) -> bool:
        """Whether the query is sound, but has a part that DuckDB can't write as JSON, such as a CSV file."""
        return self.details["error_type"].lower() in ("not implemented", "serialization")


class Planner:
    def __init__(self, connection: DuckDBPyConnection, copies: Copies) -> None:
        self.connection, self.parser, self._copies = connection, Parser(connection), copies

    def is_clear_of_stored_numbers(self, statement: str) -> bool:
        """Whether a statement of any kind has a plan, and nothing in it could be a fault."""
        text = self._plan(statement)
        has_copy = any(f'"table":{json.dumps(name)}' in text.lower() for name, held in self._copies.items() if held)
        return not (text.startswith(_FAILURE) or has_copy or _OF_INTEREST.search(text))

    def _plan(self, sql: str) -> str:
        asking = "SELECT json_serialize_plan(?::VARCHAR, optimize := false)"
        ((text,),) = self.connection.execute(asking, [sql]).fetchall()
        return str(text)

    def trace(self, sql: str) -> Trace | Complaint:
        text = self._plan(sql)
        if text.startswith(_FAILURE):
            details = json.loads(text)
            position = details.get("position")
            return Complaint(details["error_message"], None if position is None else int(position), details)
        if not self._copies and not _OF_INTEREST.search(text):
            return Trace()

        @cache
        def written() -> set[tuple[int | None, str]]:
            expressions = [node for node in nodes(self.parser.query(sql)) if "class" in node]
            casts = {(place(cast), _type_name(cast["cast_type"])) for cast in expressions if cast["class"] == "CAST"}
            operators = {(place(each), each["type"].lower()) for each in expressions}
            # A plan has no place for an aggregate.
            return (
                casts | operators | {(None, each["function_name"]) for each in expressions if "function_name" in each}
            )

        def is_written(where: int | None, kind: str) -> bool:
            return (where, kind) in written()

        tracer = _OperatorTracer(ExpressionTracer(is_written), self._copies)
        try:
            columns = tracer.columns(json.loads(text)["plans"][0])
        except (LookupError, TypeError, ValueError) as error:
            raise UnreadableError(f"a plan of an unknown form ({error!r})") from error
        return Trace([column.source for column in columns], tracer.expressions.faults)


class _OperatorTracer:
    def __init__(self, expressions: ExpressionTracer, copies: Copies) -> None:
        self.expressions, self._copies = expressions, copies
        self._named_queries: dict[int, list[Column]] = {}
        self._correlated: list[list[Column]] = []

    def columns(self, operator: Node) -> list[Column]:
        columns = self._columns(operator["type"].removeprefix("LOGICAL_"), operator)
        if "table_index" in operator:
            self.expressions.bindings[operator["table_index"]] = columns
        return columns

    def _columns(self, kind: str, operator: Node) -> list[Column]:
        if kind in _JOINS:
            return self._join(operator)
        if kind in ("MATERIALIZED_CTE", "RECURSIVE_CTE"):
            return self._with_query(operator, is_recursive=kind == "RECURSIVE_CTE")
        inputs = [self.columns(child) for child in operator["children"]]
        below = inputs[0] if inputs else []
        match kind:
            case "GET":
                return self._table(operator, below)
            case "DUMMY_SCAN":
                return [Column(Origin.CONSTANT, None)]
            case "CHUNK_GET":
                return [Column(Origin.OTHER, each["id"]) for each in operator["chunk_types"]]
            case "DELIM_GET":
                return self._correlated[-1]
            case "CTE_REF":
                return self._named_queries[operator["cte_index"]]
            case "EXPRESSION_GET":
                return _united([self._each(row, below) for row in operator["expressions"]])
            case "PROJECTION":
                return self._each(operator["expressions"], below)
            case "WINDOW" | "UNNEST":
                added = self._each(operator["expressions"], below)
                self.expressions.bindings[operator[f"{kind.lower()}_index"]] = added
                return below + added
            case "AGGREGATE_AND_GROUP_BY":
                return self._groups(operator, below)
            case "PIVOT":
                return _pivoted(operator["bound_pivot"], below)
            case "UNION" | "EXCEPT" | "INTERSECT":
                if kind != "UNION" or not operator["setop_all"]:
                    self.expressions.note_if_cut(tuple(column.source for each in inputs for column in each))
                return _united(inputs)
            case "FILTER" | "DISTINCT" | "ORDER_BY" | "LIMIT" | "SAMPLE":
                for expression in (*operator.get("expressions", []), *operator.get("distinct_targets", [])):
                    self.expressions.deciding(expression, below)
                self.expressions.ordered((operator.get("order_by") or operator).get("orders", []), below)
                return below
        raise UnreadableError(f"an operator of the kind {kind}")

    def _each(self, expressions: list[Node], below: list[Column]) -> list[Column]:
        return [self.expressions.column(expression, below) for expression in expressions]

    def _table(self, operator: Node, below: list[Column]) -> list[Column]:
        """A table, or a table function, which may take the columns `below` and pass some of them on."""
        names, types = operator["names"], operator["returned_types"]
        origin = operator.get("function_data") or {}
        table = origin.get("table", "").lower()
        stored = STORED_NUMBERS.get(table, {})
        sources: Sequence[Source] = [stored.get(name, Origin.OTHER) for name in names]
        if origin.get("catalog") == "temp" and len(self._copies.get(table, ())) == len(names):
            sources = self._copies[table]
        if operator["name"] == "unnest" and below:
            sources = [below[0].source, *sources[1:]]
        elif below:
            self.expressions.note_if_cut(tuple(column.source for column in below[: len(operator["input_table_types"])]))
        positions = [each["index"] for each in operator["column_indexes"]] or [len(names)]
        unnamed = Column(Origin.OTHER, None)  # such as rowid
        read = [Column(sources[i], types[i]["id"]) if i < len(names) else unnamed for i in positions]
        return read + [below[i] for i in operator.get("projected_input", [])]

    def _groups(self, operator: Node, below: list[Column]) -> list[Column]:
        groups, aggregates = self._each(operator["groups"], below), self._each(operator["expressions"], below)
        self.expressions.note_if_cut(tuple(group.source for group in groups))
        self.expressions.bindings |= {operator["group_index"]: groups, operator["aggregate_index"]: aggregates}
        return groups + aggregates + [Column(Origin.OTHER, None)] * len(operator["grouping_functions"])

    def _join(self, operator: Node) -> list[Column]:
        """The right side of a correlated subquery's join reads some columns of the left."""
        left = self.columns(operator["children"][0])
        passed = self._each(operator.get("duplicate_eliminated_columns", []), left)
        if passed:
            self._correlated.append(passed)
        right = self.columns(operator["children"][1])
        if passed:
            self._correlated.pop()
        for condition in operator.get("conditions", []):
            sides = [condition["left"], condition["right"]]
            sources = [self.expressions.deciding(sides[0], left), self.expressions.deciding(sides[1], right)]
            self.expressions.compared(condition["comparison"], sides, sources)
        for condition in filter(None, [operator.get("condition"), operator.get("predicate")]):
            self.expressions.deciding(condition, left + right)
        match operator.get("join_type"):
            case "SEMI" | "ANTI":
                return left
            case "MARK":
                mark = [Column(Origin.OTHER, "BOOLEAN")]
                self.expressions.bindings[operator["mark_index"]] = mark
                return left + mark
        return left + right

    def _with_query(self, operator: Node, *, is_recursive: bool) -> list[Column]:
        definition, user = operator["children"]
        index = operator["table_index"]
        self._named_queries[index] = self.columns(definition)
        if not is_recursive:
            return self.columns(user)
        while (widened := _united([self._named_queries[index], self.columns(user)])) != self._named_queries[index]:
            self._named_queries[index] = widened
        return widened


def _united(inputs: Sequence[Sequence[Column]]) -> list[Column]:
    return [Column(merged(each.source for each in same), None) for same in zip(*inputs, strict=True)]


def _pivoted(pivot: Node, below: list[Column]) -> list[Column]:
    """Below are the groups, and then a list for each aggregate. Each value of the pivot gets all the aggregates."""
    groups, count = int(pivot["group_count"]), len(pivot["aggregates"])
    aggregates = [Column(column.source, None) for column in below[groups : groups + count]]
    return below[:groups] + aggregates * ((len(pivot["types"]) - groups) // count)


def _type_name(kind: Node) -> str:
    """The name of a written type, or of its elements' type."""
    while kind["id"] in ("LIST", "ARRAY"):
        kind = kind["type_info"]["child_type"]
    return str(kind["id"])
