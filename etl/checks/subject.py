"""The file under examination, and the ways of reading it that several checks share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property
from typing import Any

import duckdb
import numpy as np
from numpy.typing import NDArray

from tripstern.errors import CatalogueError
from tripstern.etl.checks.differences import differences
from tripstern.etl.checks.stored_sequences import StoredSequences
from tripstern.etl.checks.stored_trees import StoredTree, examine_trees
from tripstern.etl.running.computation import least_trees
from tripstern.etl.running.sealing import content_hash
from tripstern.maths.extremes.proofs.certificates import Certificate
from tripstern.maths.recurrences.recurrence import Recurrence
from tripstern.maths.trees.equivalences import Tree
from tripstern.maths.trees.maps import TripMap
from tripstern.maths.trees.seeds import STANDARD_SEED
from tripstern.reading.opening import PathName, diagnosis, known_format
from tripstern.reading.reader import Reader
from tripstern.reading.records import each_dictionary
from tripstern.sequences.records import recurrence_of
from tripstern.statistics import EXTREMES

Failures = Iterator[str]

MOST_NAMED = 5  # failures of one check
FRUGAL_BYTES = 128 * 2**20


class Subject(Reader):
    """A catalogue being checked."""

    def __init__(self, path: PathName | None = None, *, frugal: bool = False) -> None:
        super().__init__(path)
        self._is_frugal = frugal
        if frugal:
            longest_sequence = self.levels**2  # in bytes, as a rule
            self.connection.execute(f"SET memory_limit = '{FRUGAL_BYTES + 3 * longest_sequence} bytes'")

    def lift_memory_limit(self) -> bool:
        """Give DuckDB all the memory that it would usually take. Say whether that is more than it had."""
        was_frugal, self._is_frugal = self._is_frugal, False
        if was_frugal:
            with duckdb.connect() as fresh:  # RESET memory_limit would change the setting, but not the limit in force
                ((usual,),) = fresh.execute("SELECT current_setting('memory_limit')").fetchall()
            self.connection.execute(f"SET memory_limit = '{usual}'")
        return was_frugal

    @cached_property
    def format_of_tables(self) -> str:
        return known_format(self.connection, self.path)

    @cached_property
    def identity(self) -> str | None:
        from tripstern.migrations import derived  # it brings Alembic, which most workers can do without

        return derived.stored_identity(self.connection)

    @cached_property
    def stored_hash(self) -> str | None:
        ((stored,),) = self.rows("SELECT content_hash FROM build_info")
        return None if stored is None else str(stored)

    @cached_property
    def actual_hash(self) -> str:
        with self.connection.cursor() as cursor:
            return content_hash(cursor, self.format)

    def terms_of(self, trip: TripMap) -> NDArray[np.int64]:
        """The rows n, x, y and z of a map's terms, in the order in which they are stored."""
        # The label is the package's own. To bind it, DuckDB would import pandas.
        sql = f"SELECT n, x, y, z FROM terms WHERE map = '{trip.label}'::trip_map"
        try:
            found = self.connection.sql(sql).fetchnumpy()
        except duckdb.Error as error:
            raise CatalogueError(f"The terms of ({trip}) can't be read: {error}") from error
        return np.array(list(found.values()), dtype=np.int64)

    @cached_property
    def trees(self) -> list[StoredTree]:
        """What each map's terms show, from one reading of them."""
        return examine_trees(self.terms_of, self.seed, self.depth)

    def differences(self, table: str, expected: Iterable[Mapping[str, Any]]) -> Failures:
        """The rows that are in the table or among those expected, but not in both. An older file has fewer columns."""
        held = cache(lambda column: self.holds(f"{table}.{column}"))
        comparable = ({column: cell for column, cell in row.items() if held(column)} for row in expected)
        return differences(table, self.each_row(table), comparable)

    def each_row(self, table: str) -> Iterator[dict[str, Any]]:
        """The rows of a table that may be too large to hold."""
        with self.cursor() as cursor:
            try:
                yield from each_dictionary(cursor.execute(f"SELECT * FROM {table}"))
            except duckdb.Error as error:
                raise diagnosis(self.path, error) from error

    @cached_property
    def stored(self) -> StoredSequences:
        return StoredSequences(self)

    @cached_property
    def values(self) -> dict[str, list[int]]:
        """Every term at once. The checks read `stored` instead, as a long build's digits may not fit in memory."""
        return self.all_terms()

    @cached_property
    def early_values(self) -> dict[str, list[int]]:
        """Each sequence's terms as far as n = depth."""
        return self.all_terms(self.depth)

    @cached_property
    def extreme_values(self) -> dict[str, list[int]]:
        """The terms of the maxima and minima, which have about a hundredth of all the digits."""
        return dict(self.stored.values({label for (_, name), label in self.labels.items() if name in EXTREMES}))

    @cached_property
    def labels(self) -> dict[tuple[str, str], str]:
        """The label of the sequence of each map and statistic."""
        rows = self.rows("SELECT map, statistic, sequence FROM map_sequences")
        return {(trip, statistic): sequence for trip, statistic, sequence in rows}

    @cached_property
    def sequences(self) -> dict[str, dict[str, Any]]:
        """Each sequence's row, with its maps."""
        rows = self.dictionaries(
            "SELECT q.*, s.maps, s.status FROM sequences AS q JOIN sequence_summaries AS s USING (sequence)"
        )
        return {row["sequence"]: row | {"maps": [TripMap.parse(label) for label in row["maps"]]} for row in rows}

    def labels_reaching(self, reach: str) -> set[str]:
        """The sequences of the statistics that have this `reach`."""
        return {label for label, row in self.sequences.items() if self.statistic(row["statistic"]).reach == reach}

    @cached_property
    def fits(self) -> list[tuple[dict[str, Any], Recurrence | None]]:
        """Each fit's row, with its recurrence."""
        rows = self.dictionaries("SELECT * FROM sequence_fits ORDER BY sequence, modulus, residue")
        return [(row, recurrence_of(row)) for row in rows]

    @cached_property
    def certificates(self) -> list[tuple[dict[str, Any], Certificate]]:
        return [(row, Certificate.from_json(row["body"])) for row in self.dictionaries("SELECT * FROM certificates")]

    def certificates_of(self, statistic: str, tree: Tree) -> list[Certificate]:
        """The stored certificates that name this statistic and this least tree."""
        named = (statistic, tree.map, tree.seed)
        return [each for _, each in self.certificates if (each.statistic, each.map, each.seed) == named]

    def standard_certificates(self, statistic: str) -> dict[Tree, Certificate]:
        """Those from (1,1,1), by tree. Every file has them for the maxima, whatever its seed."""
        return {
            tree: certificate
            for tree in least_trees(STANDARD_SEED)
            for certificate in self.certificates_of(statistic, tree)
        }


Check = Callable[[Subject], Failures]

NEEDS: dict[Check, str] = {}


class Checks(list[Check]):
    """The checks of one module. As a decorator it adds one, whose docstring is its invariant."""

    def __call__(self, check: Check) -> Check:
        self.append(check)
        return check


def needs(name: str) -> Callable[[Check], Check]:
    """Mark a check of a table, view, macro or `table.column` that older files lack."""

    def mark(check: Check) -> Check:
        NEEDS[check] = name
        return check

    return mark


def fit_name(row: Mapping[str, Any]) -> str:
    if row["modulus"] == 1:
        return str(row["sequence"])
    return f"{row['sequence']} for n = {row['residue']} mod {row['modulus']}"
