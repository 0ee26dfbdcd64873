"""Checks of the table terms, which has no keys to keep it right, and of what is measured on it."""

from tripstern.etl.checks.subject import Checks, Failures, Subject
from tripstern.etl.stages.level_stats import level_rows
from tripstern.statistics import MAP_STATISTICS

checks = Checks()


@checks
def terms_are_complete(subject: Subject) -> Failures:
    """Each map has each n below 2^(depth + 1) once, in order."""
    yield from (f"({tree.map}) {tree.index_fault}" for tree in subject.trees if tree.index_fault is not None)


@checks
def levels_match_indices(subject: Subject) -> Failures:
    """A term on level k has 2^k <= n < 2^(k+1)."""
    sql = """
        SELECT map, n, level FROM terms
        WHERE CASE WHEN level BETWEEN 0 AND 62 THEN n >> level <> 1 ELSE true END LIMIT 5
    """
    yield from (f"({label}) has n = {n} on level {level}" for label, n, level in subject.rows(sql))


@checks
def terms_follow_their_parents(subject: Subject) -> Failures:
    """a(1) is the seed, a(2n) = a(n) F0 and a(2n+1) = a(n) F1."""
    for tree in subject.trees:
        if tree.first_wrong_n is not None:
            yield f"({tree.map}) has a wrong triple at n = {tree.first_wrong_n}"


@checks
def conjugates_obey_the_lemma(subject: Subject) -> Failures:
    """A map's terms, times its kappa, are those of its kappa-class from the permuted seed."""
    for tree in subject.trees:
        if not tree.is_conjugate:
            yield f"({tree.map}) is not conjugate to ({tree.map.kappa_class})"


@checks
def statistics_match_terms(subject: Subject) -> Failures:
    """level_stats, and every statistic of a level, are what is measured on the stored terms."""
    stored = subject.early_values
    rows = []
    for tree in subject.trees:
        if tree.levels is None:
            continue
        rows += level_rows(tree.map, tree.levels)
        for name, statistic in MAP_STATISTICS.items():
            if statistic.measure is None:
                continue
            values = stored[subject.labels[tree.map.label, name]]
            if values != [statistic.measure(level) for level in tree.levels[: len(values)]]:
                yield f"{name} of ({tree.map}) is not what its terms give"
    yield from subject.differences("level_stats", rows)
