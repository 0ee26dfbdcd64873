"""Reading a catalogue without pandas or SQLAlchemy, whose imports would double the time of a look-up."""

import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from types import TracebackType
from typing import TYPE_CHECKING, Any, Self

import duckdb

from tripstern import formats
from tripstern.errors import CatalogueError, InputError, LimitError, TripSternError, UnknownNameError
from tripstern.maths.exact.integers import BIGINT_MAX, abridged, integer, spelt_integers
from tripstern.maths.exact.matrices import Triple
from tripstern.maths.recurrences.recurrence import Recurrence
from tripstern.maths.recurrences.regular_rules import RegularRule
from tripstern.maths.trees.maps import TripMap
from tripstern.oeis.numbers import A_NUMBER, a_number
from tripstern.queries import query_named
from tripstern.queries.parameters import bigint, bound_call
from tripstern.reading.labels import Label, named_map, split_label
from tripstern.reading.opening import (
    PathName,
    catalogue_path,
    command_for,
    diagnosis,
    filled_format,
    is_read_only,
    open_catalogue,
)
from tripstern.reading.records import as_dictionaries
from tripstern.reading.sources import OF_COMBINATIONS, source_of
from tripstern.reading.statements import bindable, no_downloads, require_reading
from tripstern.sql.tokens import Parameters as Parameters
from tripstern.statistics import STATISTICS, STERN_LABEL, Statistic, statistic_key, statistic_named

if TYPE_CHECKING:
    from tripstern.sequences.records import SequenceRecord
    from tripstern.sql.cursor import ExactCursor

# A plain SET changes these for every connection to the file, and with them the answers of our queries and macros.
_OWN_SETTINGS = """
    SET SESSION default_order = 'asc'; SET SESSION default_null_order = 'nulls_last';
    SET SESSION default_collation = ''; SET SESSION integer_division = false;
    SET SESSION preserve_insertion_order = true
"""
_NOT_THE_STATEMENTS_FAULT = (
    duckdb.FatalException | duckdb.InternalException | duckdb.SerializationException | duckdb.OutOfMemoryException
)

RULE_COLUMNS = "modulus, residue, coefficients, moduli, residues, valid_from"


class Reader:
    """An open catalogue, with its `seed`, `depth` and `levels`, and the `format` of its rows."""

    def __init__(self, path: PathName | None = None) -> None:
        self.path = catalogue_path(path)
        self._connection: duckdb.DuckDBPyConnection | None = open_catalogue(self.path)
        self._of_thread = threading.local()
        self.latest_sequence: SequenceRecord | None = None
        ((seed, depth, levels),) = self.rows("SELECT seed, depth, levels FROM build_info")
        self.seed: Triple = tuple(seed)
        self.depth: int = depth
        self.levels: int = levels
        self._resolved_path, self.is_read_only = self.path.resolve(), is_read_only(self.connection)
        self.format = filled_format(self.connection, self.path)

    @property
    def connection(self) -> duckdb.DuckDBPyConnection:
        if self._connection is None:
            raise CatalogueError(f"The catalogue {self.path} has been closed")
        return self._connection

    def holds(self, name: str) -> bool:
        """Whether the file has one of today's tables, views or macros, or a column written as `table.column`."""
        return formats.holds(self.format, name)

    def require(self, name: str, purpose: str) -> None:
        """Ask for an upgrade unless the file holds this."""
        if not self.holds(name):
            raise self._too_old(purpose)

    def has_format(self, revision: str) -> bool:
        """Whether the file holds all that came with this format."""
        return formats.FORMATS.index(self.format) >= formats.FORMATS.index(revision)

    def require_format(self, revision: str, purpose: str) -> None:
        if not self.has_format(revision):
            raise self._too_old(purpose)

    def close(self) -> None:
        self.latest_sequence = None
        if self._connection is not None:
            self._connection.close()
            self._connection = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self.close()

    def cursor(self) -> duckdb.DuckDBPyConnection:
        """A connection of its own to the same file, for one statement or one thread. No user's SET changes it."""
        return self.connection.cursor().execute(_OWN_SETTINGS)

    def rows(self, sql: str, parameters: Parameters = ()) -> list[Any]:
        """The rows of one of the package's own statements, as DuckDB gives them."""
        try:
            return self._kept_cursor().execute(sql, parameters).fetchall()
        except duckdb.Error as error:
            raise diagnosis(self.path, error) from error

    def dictionaries(self, sql: str, parameters: Parameters = ()) -> list[dict[str, Any]]:
        """The same, by column name and with decimal text as integers."""
        try:
            return as_dictionaries(self._kept_cursor().execute(sql, parameters))
        except duckdb.Error as error:
            raise diagnosis(self.path, error) from error

    @contextmanager
    def statement(self, sql: str, parameters: Parameters = (), *, is_ours: bool = False) -> Iterator["ExactCursor"]:
        """Execute a user's SQL, which may only read. DuckDB's complaints, also while fetching, become InputErrors.

        The user's settings hold for it, unless it is one of ours that they have asked for, such as a canned query.
        """
        from tripstern.sql.cursor import ExactCursor  # which the commands that take no SQL need not import

        try:
            cursor = self.cursor() if is_ours else self.connection.cursor()
            with cursor, no_downloads(cursor, self._resolved_path):
                require_reading(cursor, sql)
                if not self.is_read_only:
                    cursor.execute("BEGIN TRANSACTION READ ONLY")
                yield ExactCursor(cursor).execute(sql, bindable(parameters))
        except duckdb.Error as error:
            raise self._explained(error) from error

    def call(self, name: str, arguments: Mapping[str, object]) -> tuple[str, list[object]]:
        """The statement and parameters of a canned query."""
        sql, values = bound_call(query_named(name), arguments)
        if "statistic" in arguments:
            self.statistic(str(arguments["statistic"]), classical=False)
        if "level" in arguments:
            self.stored_level(bigint(arguments["level"]))
        return sql, values

    def stored_level(self, level: int) -> int:
        if not 0 <= level <= self.depth:
            raise LimitError(
                f"Level {abridged(level)} is not stored: this catalogue has the terms of levels 0 to {self.depth}. "
                "Build a deeper one with tripstern build --depth, or compute terms with tripstern term."
            )
        return level

    def label(self, trip: TripMap | str, statistic: str | None = None) -> str:
        """The label of a map's sequence. With no statistic, `trip` is `statistic/map` or an A-number."""
        if statistic is None and A_NUMBER.fullmatch(str(trip).strip()):
            return self._linked(a_number(trip))
        named = Label.parse(trip, statistic)
        if str(named) == STERN_LABEL:
            return STERN_LABEL
        name = self.statistic(named.statistic, classical=False).name
        if named.combination is not None:
            stored = self.combination_labels(named.combination)
            if name not in stored:
                raise UnknownNameError(f"Of the combination map {named.map}, only {', '.join(stored)} are stored")
            return stored[name]
        found = self.rows("SELECT sequence FROM map_sequences WHERE map = ? AND statistic = ?", [named.map, name])
        if not found:
            raise CatalogueError(f"{self.path} doesn't hold {name}. Build it again with this release.")
        return str(found[0][0])

    def combination_labels(self, combination: str) -> dict[str, str]:
        """The labels of a combination map's sequences, by statistic."""
        self.require("combinations", f"The combination map {combination}")
        sql = f"SELECT statistic, sequence FROM {OF_COMBINATIONS.fits} WHERE combination = ? ORDER BY ALL"
        return dict(self.rows(sql, [combination]))

    def named_map(self, trip: TripMap | str, statistic: str | None = None) -> TripMap | None:
        """The one of the 216 that the arguments of `label` name. It need not be the one in the label."""
        return named_map(trip, statistic)

    @cached_property
    def user_statistics(self) -> dict[str, str]:
        """The definitions of the file's own statistics, by name."""
        sql = "SELECT statistic, definition FROM user_statistics ORDER BY statistic ASC"
        return dict(self.rows(sql)) if self.holds("user_statistics") else {}

    def statistic(self, name: str, *, classical: bool = True) -> Statistic:
        """A built-in statistic, or one of the file's own."""
        key = statistic_key(name)
        if key not in STATISTICS and key in self.user_statistics:
            from tripstern.sequences.defined import defined_statistic

            return defined_statistic(key, self.user_statistics[key])
        return statistic_named(name, classical=classical, others=() if key in STATISTICS else self.user_statistics)

    def _linked(self, number: str) -> str:
        """The sequence that is the entry, index for index."""
        sql = """
            SELECT sequence, shift FROM oeis_links JOIN sequences USING (sequence)
            WHERE a_number = ? AND kind = 'terms' ORDER BY statistic <> 'stern', sequence_number
        """
        shifts = dict(self.rows(sql, [number]))
        if exact := [label for label, shift in shifts.items() if shift == 0]:
            return str(exact[0])
        message = f"No sequence from the seed {self.seed} is known to be {number} with the same indices."
        if shifts:
            message += f" These have its terms, perhaps shifted: {'; '.join(shifts)}"
        raise UnknownNameError(message)

    def stored_terms(self, label: str) -> list[int]:
        sql = f"SELECT value FROM {source_of(label).terms} WHERE sequence = ? ORDER BY n"
        return spelt_integers([value for (value,) in self.rows(sql, [label])])

    def all_texts(self, last: int = BIGINT_MAX) -> dict[str, list[str]]:
        """Every sequence's terms as far as n = `last`, as decimal text."""
        sql = f"""
            SELECT sequence, string_agg(value, ',' ORDER BY n) FROM sequence_terms WHERE n <= {last:d}
            GROUP BY sequence ORDER BY ALL
        """
        return {label: joined.split(",") for label, joined in self.rows(sql)}

    def all_terms(self, last: int = BIGINT_MAX) -> dict[str, list[int]]:
        return {label: spelt_integers(texts) for label, texts in self.all_texts(last).items()}

    def recurrences(self, label: str) -> dict[Recurrence, str]:
        """The recurrences found for a sequence, by modulus and residue, each with its status."""
        return self.recurrences_in(f"{source_of(label).fits} WHERE sequence = ?", [label])

    def recurrences_in(self, fits: str, parameters: Parameters) -> dict[Recurrence, str]:
        """The same from any table of fits, given with its WHERE clause."""
        sql = f"""
            SELECT signature, valid_from, initial_terms, modulus, status FROM {fits} AND signature IS NOT NULL
            ORDER BY modulus, residue
        """
        return {
            Recurrence(tuple(map(integer, signature)), valid_from, tuple(map(integer, initial)), modulus): status
            for signature, valid_from, initial, modulus, status in self.rows(sql, parameters)
        }

    def regular_rules(self, label: str) -> list[RegularRule]:
        """The proved rules of x, y, z or Stern's sequence. Other sequences have none, and nor has an old file."""
        if not self.holds("regular_rules"):
            return []
        sql = f"SELECT {RULE_COLUMNS} FROM regular_rules WHERE statistic = ? AND coalesce(map = ?, true) ORDER BY ALL"
        return [rule_of(*row) for row in self.rows(sql, split_label(label))]

    def too_old_for(self, error: BaseException) -> CatalogueError | None:
        """The advice to upgrade, if DuckDB misses something that a later format has."""
        missing = re.search(r'with name (\w+) does not exist|column (?:named )?"(\w+)"', str(error))
        if missing is None or self.format == formats.NEWEST:
            return None
        from tripstern.models.objects import is_added_after

        name = missing[1] or missing[2]
        if not is_added_after(self.format, name):
            return None
        return CatalogueError(f"{self.path} is of a format without {name}. {self._upgrade_advice()}")

    def _kept_cursor(self) -> duckdb.DuckDBPyConnection:
        """This thread's cursor. It is kept, as giving one its settings takes longer than a small query."""
        if self._connection is None or not hasattr(self._of_thread, "cursor"):
            self._of_thread.cursor = self.cursor()
        cursor: duckdb.DuckDBPyConnection = self._of_thread.cursor
        return cursor

    def _explained(self, error: duckdb.Error) -> TripSternError:
        """DuckDB's complaint about a user's statement, with the remedy where one is known."""
        message = str(error).removeprefix("Invalid Input Error: ")
        if isinstance(error, _NOT_THE_STATEMENTS_FAULT) or "Corrupt database file" in message:
            return diagnosis(self.path, error)
        if too_old := self.too_old_for(error):
            return too_old
        if isinstance(error, duckdb.OutOfRangeException) and "Overflow" in message:
            message += (
                "\nA cast to HUGEINT makes room for 38 digits. For more, fetch the numbers and compute in Python."
            )
        return InputError(message)

    def _too_old(self, purpose: str) -> CatalogueError:
        return CatalogueError(f"{purpose} needs a newer format than {self.path} has. {self._upgrade_advice()}")

    def _upgrade_advice(self) -> str:
        return f"Upgrade it with: {command_for('migrate', self.path)}"


def rule_of(
    modulus: int, residue: int, coefficients: list[int], moduli: list[int], residues: list[int], valid_from: int
) -> RegularRule:
    """The rule in the RULE_COLUMNS of a row."""
    return RegularRule(modulus, residue, tuple(coefficients), tuple(moduli), tuple(residues), valid_from)
