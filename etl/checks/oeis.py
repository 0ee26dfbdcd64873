"""Checks of the entries of the OEIS and of the links to them, which the content hash leaves out."""

from collections import defaultdict
from typing import Any

from tripstern import formats
from tripstern.etl.checks.differences import differences
from tripstern.etl.checks.subject import Checks, Failures, Subject, needs
from tripstern.etl.running.sealing import references_hash
from tripstern.etl.stages.oeis import Linker, default_entries
from tripstern.maths.exact.integers import decimal, spelt_integers
from tripstern.maths.extremes.studies import LEAST_LEVELS
from tripstern.maths.recurrences.fitting import fit
from tripstern.maths.recurrences.recurrence import Recurrence, holds_from
from tripstern.oeis.alignment import compared_terms
from tripstern.oeis.numbers import A_NUMBER

checks = Checks()

_LINKS = "SELECT * FROM oeis_links LEFT JOIN oeis_entries USING (a_number) WHERE "


@checks
def entries_are_built_in_or_imported(subject: Subject) -> Failures:
    """The built-in entries are there, with their terms, offsets and sources. Any other is marked as imported."""
    stored = _entries(subject)
    expected = {
        number: entry | {"name": stored.get(number, entry)["name"]}
        for number, entry in default_entries().items()
        if formats.has_entries_from(subject.format, entry["source"])
    }
    for number, entry in stored.items():
        if number not in expected and A_NUMBER.fullmatch(number):
            expected[number] = entry | {"first_index": None, "source": "import"}
    yield from subject.differences("oeis_entries", expected.values())


@checks
@needs("build_info.content_hash")
def entries_are_as_last_written(subject: Subject) -> Failures:
    """The two tables about the OEIS are as the last build or import left them. Nothing else vouches for a name."""
    if subject.format != subject.format_of_tables:
        return  # Alembic alone has upgraded the file, and it has no record of them until it is migrated
    with subject.connection.cursor() as cursor:
        if (subject.identity or "").endswith(references_hash(cursor, subject.format)):
            return
    imported = [number for number, row in _entries(subject).items() if row["name"] or row["source"] == "import"]
    suspects = f" If no other check names a row, an imported name or term is wrong: see {_some(imported)}."
    yield f"oeis_entries or oeis_links has changed.{suspects if imported else ''}"


@checks
def linked_terms_agree(subject: Subject) -> Failures:
    """A sequence linked by its terms agrees with the entry's, at the stated shift."""
    links = subject.dictionaries(_LINKS + "kind <> 'recurrence'")
    texts = subject.all_texts(max((len(row["first_terms"]) + abs(row["skipped"]) for row in links), default=0))
    for row in links:
        ours = spelt_integers(texts[row["sequence"]][max(-row["skipped"], 0) :])
        theirs = row["first_terms"][max(row["skipped"], 0) :]
        first = subject.sequences[row["sequence"]]["first_index"]
        shift = None if row["first_index"] is None else row["first_index"] + row["skipped"] - first
        if ours[: len(theirs)] != theirs[: len(ours)] or shift != row["shift"]:
            yield f"{row['sequence']} and {row['a_number']}"


@checks
def linked_recurrences_hold(subject: Subject) -> Failures:
    """A sequence linked by a recurrence obeys the entry's."""
    on_all_n = {row["sequence"]: recurrence for row, recurrence in subject.fits if row["modulus"] == 1}
    for row in subject.dictionaries(_LINKS + "kind = 'recurrence'"):
        if not _obeys(on_all_n.get(row["sequence"]), fit(row["first_terms"]).recurrence):
            yield f"{row['sequence']} and {row['a_number']}"


def _obeys(ours: Recurrence | None, theirs: Recurrence | None) -> bool:
    if ours is None or theirs is None:
        return False
    return holds_from(theirs.signature, ours.terms(ours.valid_from + 20)) <= ours.valid_from + theirs.order


@checks
def links_are_found_again(subject: Subject) -> Failures:
    """Each entry has just the links that its terms give, with their shifts and overlaps."""
    stored: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for link in subject.dictionaries("SELECT * FROM oeis_links"):
        stored[link["a_number"]].append(link)
    firsts = {label: row["first_index"] for label, row in subject.sequences.items()}
    signatures = {row["sequence"]: row["signature"] for row, _ in subject.fits if row["modulus"] == 1}
    entries = _entries(subject)
    texts = subject.all_texts(compared_terms(len(entry["first_terms"]) for entry in entries.values()))
    as_built = Linker(texts | _leading_texts(subject), firsts, signatures)
    as_imported = Linker(texts, firsts, signatures)  # an import knows only the stored terms
    for number, entry in entries.items():
        links = stored.pop(number, [])
        if entry["source"] != "import" or any(differences("oeis_links", links, as_imported.links(entry))):
            yield from differences("oeis_links", links, as_built.links(entry))
    yield from (f"{links[0]['sequence']} is linked to {number}, which is no entry" for number, links in stored.items())


def _entries(subject: Subject) -> dict[str, dict[str, Any]]:
    return {row["a_number"]: row for row in subject.dictionaries("SELECT * FROM oeis_entries ORDER BY a_number")}


def _some(numbers: list[str], most: int = 30) -> str:
    return ", ".join(numbers[:most]) + (f" and {len(numbers) - most} more" if len(numbers) > most else "")


def _leading_texts(subject: Subject) -> dict[str, list[str]]:
    """The terms that a build of few levels computed and compared with the entries, though it did not store them."""
    if subject.levels >= LEAST_LEVELS:
        return {}
    proved = {row["sequence"]: each for row, each in subject.fits if row["modulus"] == 1 and row["status"] == "proved"}
    leading = {}
    for label, row in subject.sequences.items():
        statistic = subject.statistic(row["statistic"])
        if statistic.reach != "levels" or statistic.compute is None:
            continue
        recurrence = proved.get(label)
        count = LEAST_LEVELS + 1
        values = (
            recurrence.terms(count) if recurrence else statistic.compute(row["maps"][0], subject.seed, LEAST_LEVELS)
        )
        if values is not None:
            leading[label] = list(map(decimal, values))
    return leading
