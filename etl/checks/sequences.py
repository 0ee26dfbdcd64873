"""Checks of the sequences and their stored terms."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from itertools import product

from tripstern.errors import CertificateError
from tripstern.etl.checks.subject import Checks, Failures, Subject, needs
from tripstern.maths.recurrences.regular_rules import COORDINATES, RegularRule
from tripstern.maths.recurrences.rule_checker import check_coordinate_rules, check_stern_rules
from tripstern.maths.trees.maps import all_maps
from tripstern.reading.labels import Label
from tripstern.reading.reader import RULE_COLUMNS, rule_of
from tripstern.sequences.defined import defined_statistic
from tripstern.sequences.statistic import CHECKED_DEPTH
from tripstern.statistics import MAP_STATISTICS, STERN

checks = Checks()


@checks
def every_map_has_every_statistic(subject: Subject) -> Failures:
    """Each map has a sequence of each statistic, which is labelled after its least map."""
    have = Counter((trip, row["statistic"]) for row in subject.sequences.values() for trip in row["maps"])
    for trip, name in product(all_maps(), [*MAP_STATISTICS, *subject.user_statistics]):
        if have[trip, name] != 1:
            yield f"({trip}) has {have[trip, name]} of {name}"
    for label, row in subject.sequences.items():
        if not subject.statistic(row["statistic"]).per_map:
            continue
        if not row["maps"] or label != str(Label(row["statistic"], row["maps"][0].label)):
            yield f"{label} is mislabelled"


@checks
def sequence_terms_are_complete(subject: Subject) -> Failures:
    """Each sequence has term_count terms, with consecutive indices from first_index."""
    sql = """
        SELECT sequence FROM sequences FULL JOIN sequence_terms USING (sequence)
        GROUP BY sequence, first_index, term_count
        HAVING (count(n), count(DISTINCT n), min(n), max(n))
            IS DISTINCT FROM (term_count, term_count, first_index, first_index + term_count - 1)
    """
    yield from (f"{label} has missing or stray terms" for (label,) in subject.rows(sql))


@checks
def sequences_reach_as_far_as_built(subject: Subject) -> Failures:
    """A sequence is as long as the build's settings say, unless its note says why not."""
    for label, row in subject.sequences.items():
        statistic = subject.statistic(row["statistic"])
        last = statistic.first_index + row["term_count"] - 1
        if last != statistic.last_index(subject.levels, subject.depth) and not row["note"]:
            yield f"{label} has {row['term_count']} terms"


@checks
def value_int_matches_value(subject: Subject) -> Failures:
    """value is a plain decimal integer, and value_int is that integer wherever it fits."""
    sql = """
        SELECT sequence, n FROM sequence_terms
        WHERE NOT regexp_full_match(value, '0|-?[1-9][0-9]*') OR value_int IS DISTINCT FROM try_cast(value AS BIGINT)
    """
    yield from (f"{label} at n = {n}" for label, n in subject.rows(sql))


@checks
def indexed_sequences_match_the_tree(subject: Subject) -> Failures:
    """x, y, z and entries are the tree's triples for each of their maps, and stern is Stern's sequence."""
    for label, stored in subject.stored.values(subject.labels_reaching("n")):
        row = subject.sequences[label]
        statistic = subject.statistic(row["statistic"])
        if statistic.compute is None:
            continue
        maps = row["maps"] if statistic.per_map else all_maps()[:1]  # any map will do for Stern's sequence
        last = statistic.last_index(subject.levels, subject.depth)
        for trip in maps:
            if statistic.compute(trip, subject.seed, last) != stored:
                yield f"{label} is not the sequence of ({trip})"


@checks
@needs("user_statistics")
def user_statistics_match_their_definitions(subject: Subject) -> Failures:
    """Enumeration by a user's definition gives its terms: to the depth, or to level 10 if a proof gives the rest."""
    defined = {label for label, row in subject.sequences.items() if row["statistic"] in subject.user_statistics}
    for label, stored in subject.stored.values(defined):
        row = subject.sequences[label]
        depth = min(subject.depth, len(stored) - 1, CHECKED_DEPTH if row["status"] == "proved" else subject.depth)
        statistic = defined_statistic(row["statistic"], subject.user_statistics[row["statistic"]])
        for trip, values in statistic.enumerated_for(row["maps"], subject.seed, depth).items():
            if values != stored[: depth + 1]:
                yield f"{label} is not the sequence of ({trip})"


@checks
@needs("regular_rules")
def regular_rules_are_proved(subject: Subject) -> Failures:
    """The checker accepts the rules of x, y and z of each map and of Stern's sequence, and there are no others."""
    stored: dict[tuple[str | None, str], list[RegularRule]] = defaultdict(list)
    for label, name, status, *parts in subject.rows(
        f"SELECT map, statistic, status, {RULE_COLUMNS} FROM regular_rules"
    ):
        stored[label, name].append(rule_of(*parts))
        if status != "proved":
            yield f"a rule of {name} of ({label}) is {status}"
    checkers: dict[tuple[str | None, str], Callable[[list[RegularRule]], None]] = {
        (trip.label, name): partial(check_coordinate_rules, trip, name) for trip in all_maps() for name in COORDINATES
    }
    checkers[None, STERN.name] = check_stern_rules
    for (label, name), check in checkers.items():
        try:
            check(stored.pop((label, name), []))
        except CertificateError as error:
            yield f"{name} of ({label}): {error}"
    yield from (f"{name} of ({label}) should have no rules" for label, name in stored)
