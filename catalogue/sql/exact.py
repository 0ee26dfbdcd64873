"""From a user's query to one that DuckDB answers exactly, or to a refusal.

A query whose plan shows no fault is left as it is. In any other, the stored numbers get numeric types, so that DuckDB's
own types keep track of them. What is then still wrong is mended one fault at a time. Only a plan without faults is run,
so a repair that misses can lead to a refusal, but not to a fault being passed over.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tripstern.errors import InputError
from tripstern.sql import pivots, relations
from tripstern.sql.faults import Fault, Kind
from tripstern.sql.origins import NUMBER_TEXT, Origin, Source, flattened
from tripstern.sql.plans import Complaint, Planner, Trace
from tripstern.sql.repairs import Mender
from tripstern.sql.syntax import Node, UnreadableError, nodes
from tripstern.sql.tokens import tokens_of, with_long_integers_exact

# DuckDB either gets these right or says so itself, so they are no reason to refuse.
_HARMLESS = (Kind.NARROWED_TEXT, Kind.NARROWED_CONSTANT)
# These may well be what the user wants.
_WARNED_OF = (Kind.FLOAT_POWER, Kind.BIG_TERMS_REPLACED)
_TEXT_TYPES = frozenset({"varchar", "text", "string"})


@dataclass(frozen=True)
class ExactQuery:
    """`sources` are those of its columns, or empty if it touches no stored number. One with no plan is not checked."""

    sql: str
    sources: Sequence[Source] = ()
    warnings: Sequence[str] = ()
    is_checked: bool = True


def exact_query(planner: Planner, sql: str) -> ExactQuery:
    """A query that DuckDB can't bind is given back as it is, for DuckDB to say why."""

    def fetch(listing: str) -> list[Any]:
        return planner.connection.execute(exact_query(planner, listing).sql).fetchall()

    try:
        listed = pivots.with_values_listed(planner.parser, sql, fetch)
        outcome = planner.trace(listed)
        wanted = _wanted(outcome) | _cast_to_text(listed, outcome)
        if isinstance(outcome, Trace) and not wanted and not _serious(outcome):
            return _accepted(listed, outcome, outcome)
        if isinstance(outcome, Complaint) and outcome.details["error_type"] in ("parser", "catalog"):
            return ExactQuery(sql, is_checked=False)
        return _rewritten(planner, listed, wanted, outcome) or ExactQuery(sql, is_checked=False)
    except UnreadableError as error:
        raise InputError(
            f"tripstern can't check that this query treats big integers exactly, as it has {error}. "
            "Write it another way, or run it in DuckDB itself on the view sequence_integers."
        ) from error


def _rewritten(planner: Planner, sql: str, wanted: Origin, first: Trace | Complaint) -> ExactQuery | None:
    """None if the query is at fault in some other way, which DuckDB's complaint about it will name.

    Each round parses the query afresh, so that the places in its tree are those in its plan.
    """
    parser = planner.parser
    query = parser.query(with_long_integers_exact(sql))
    most_repairs = 2 * sum("class" in node for node in nodes(query))
    _keep_column_names(planner, query)
    files = relations.stand_in_for_files(planner, query) if _is_unserialisable(first) else {}
    relations.give_numeric_types(planner, query, wanted)
    for _ in range(most_repairs):
        text = parser.text(query)
        query, outcome = parser.query(text), planner.trace(text)
        mender = Mender(parser, query)
        if isinstance(outcome, Complaint) and mender.mend_complaint(outcome):
            continue
        if _wanted(outcome) not in wanted or (_is_unserialisable(outcome) and not _is_unserialisable(first)):
            return _rewritten(
                planner, sql, wanted | _wanted(outcome), outcome if _is_unserialisable(outcome) else first
            )
        if isinstance(outcome, Complaint):
            _explain_failure(first, outcome)
            return None
        if any(map(mender.mend_fault, sorted(outcome.faults, key=_may_follow_from_another))):
            continue
        if faults := _serious(outcome):
            raise InputError(faults[0].kind.value)
        relations.restore_files(query, files)
        return _accepted(parser.text(query), outcome, first)
    raise UnreadableError("a fault that no repair reaches, perhaps inside a macro")


def _explain_failure(first: Trace | Complaint, last: Complaint) -> None:
    """Raise an error, unless the user's own query fails with one that says more."""
    cause = last.message.splitlines()[0]
    if last.is_unserialisable:
        raise UnreadableError(f"a part that DuckDB gives no plan of ({cause})")
    if "first_decimals" in cause:
        raise InputError(Kind.FRACTION_AS_TEXT.value)
    if isinstance(first, Trace) or first.is_unserialisable:
        remedy = " ".join(fault.kind.value for fault in _serious(first)[:1]) if isinstance(first, Trace) else ""
        raise InputError(f"{remedy} With the stored numbers read as numbers, DuckDB says: {cause}".lstrip())


def _wanted(outcome: Trace | Complaint) -> Origin:
    """The origins of the columns that need numeric types."""
    if isinstance(outcome, Complaint):
        return NUMBER_TEXT if "VARCHAR" in outcome.message.partition("Candidate")[0] else Origin.CONSTANT
    return flattened(tuple(fault.origin for fault in outcome.faults))


def _cast_to_text(sql: str, outcome: Trace | Complaint) -> Origin:
    """A cast of text to text leaves no trace in a plan. It shows once the column is a number."""
    if isinstance(outcome, Trace) and Origin.INTEGER_TEXT in flattened(tuple(outcome.sources)):
        is_cast = any(token.text.lower() in _TEXT_TYPES for token in tokens_of(sql))
        return Origin.INTEGER_TEXT if is_cast else Origin.CONSTANT
    return Origin.CONSTANT


def _is_unserialisable(outcome: Trace | Complaint) -> bool:
    return isinstance(outcome, Complaint) and outcome.is_unserialisable


def _may_follow_from_another(fault: Fault) -> bool:
    """A BIGNUM takes the operands beside it through DOUBLE too, so it is mended before them."""
    return fault.operand is None or fault.operand.type != "BIGNUM"


def _serious(trace: Trace) -> list[Fault]:
    return [fault for fault in trace.faults if fault.kind not in (*_HARMLESS, *_WARNED_OF)]


def _accepted(sql: str, trace: Trace, first: Trace | Complaint) -> ExactQuery:
    kinds = {fault.kind for fault in (*trace.faults, *(first.faults if isinstance(first, Trace) else ()))}
    return ExactQuery(sql, trace.sources, [kind.value for kind in _WARNED_OF if kind in kinds])


def _keep_column_names(planner: Planner, query: Node) -> None:
    """A column without a name is called by its expression, which a repair may change."""
    columns = [column for node in nodes(query) for column in node.get("select_list", [])]
    for column in columns:
        has_star = any(node.get("class") == "STAR" for node in nodes(column))
        if not column["alias"] and column["class"] not in ("COLUMN_REF", "CONSTANT") and not has_star:
            column["alias"] = planner.parser.expression_text(column)
