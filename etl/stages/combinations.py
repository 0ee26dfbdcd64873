"""The named combination maps: their maxima and sums, with recurrences and certificates."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any

from tripstern.etl.running.batches import Batch, Rows, Tables, bounded
from tripstern.etl.running.computation import Build
from tripstern.etl.running.continuing import continuation, continued_texts, derived_in_part
from tripstern.maths.combinations.maps import named_combinations
from tripstern.maths.exact.integers import decimal, integer
from tripstern.maths.exact.matrices import Triple
from tripstern.maths.trees.branching import action_text
from tripstern.maths.trees.names import ALGORITHMS
from tripstern.sequences.combinations import COMBINATION_STATISTICS
from tripstern.sequences.findings import DerivedSequence
from tripstern.sequences.records import finding_columns
from tripstern.statistics import STATISTICS

ENDS_EARLY = "Past the last stored level too many triples are undominated, from this seed, to carry them on."

# By the names of a combination map and a statistic.
Sequences = dict[tuple[str, str], DerivedSequence]


def rows(build: Build) -> Iterator[Batch]:
    derived = build.start(combination_sequences, build.seed, build.levels)

    def batches() -> Iterator[Batch]:
        yield from combination_batches(derived(), build.levels)

    return batches()


def combination_rows(seed: Triple, levels: int) -> Tables:
    return {table: list(rows) for table, rows in combination_tables(seed, levels)}


def combination_tables(seed: Triple, levels: int) -> Iterator[tuple[str, Iterator[Mapping[str, Any]]]]:
    """Each table's rows, with the values as integers. They must be read before the next table is asked for."""
    for table, batches in groupby(combination_batches(combination_sequences(seed, levels), levels), itemgetter(0)):
        rows = (row for _, batch in batches for row in batch)
        yield table, ({**row, "value": integer(row["value"])} if "value" in row else row for row in rows)


def combination_sequences(seed: Triple, levels: int) -> Sequences:
    """As one of the 216, a map with two branches can also be proved by closed shapes."""
    return {
        (name, statistic): derived_in_part(STATISTICS[statistic], each.trip_map or each, seed, levels, depth=0)
        for name, each in named_combinations().items()
        for statistic in COMBINATION_STATISTICS
    }


def combination_batches(sequences: Sequences, levels: int) -> Iterator[tuple[str, Rows]]:
    ending_early = {name for (name, _), sequence in sequences.items() if sequence.note}
    yield "combinations", [_combination_row(name, ends_early=name in ending_early) for name in named_combinations()]
    values = (
        {"combination": name, "statistic": statistic, "n": n, "value": text}
        for (name, statistic), sequence in sequences.items()
        for n, text in enumerate(_texts(sequence, levels + 1))
    )
    for together in bounded(values, lambda row: len(str(row["value"]))):
        yield "combination_values", together
    fits = [
        {"combination": name, "statistic": statistic, **finding_columns(finding)}
        for (name, statistic), sequence in sequences.items()
        for finding in sequence.findings
    ]
    yield "combination_fits", fits
    certificates = {name: sequence.certificate for (name, _), sequence in sequences.items() if sequence.certificate}
    proofs = [
        {"combination": name, "method": each.method, "body": each.to_json()} for name, each in certificates.items()
    ]
    yield "combination_certificates", proofs


def _combination_row(name: str, *, ends_early: bool) -> dict[str, object]:
    return {
        "combination": name,
        "description": ALGORITHMS[name].title,
        "branches": [action_text(matrix) for matrix in named_combinations()[name].matrices],
        "note": ENDS_EARLY if ends_early else "",
    }


def _texts(sequence: DerivedSequence, count: int) -> Iterator[str]:
    if len(sequence.values) < count and not sequence.note:
        return continued_texts(continuation(sequence), count)
    return map(decimal, sequence.values[:count])
