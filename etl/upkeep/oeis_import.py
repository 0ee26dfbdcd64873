"""`tripstern oeis import`: link the catalogue's sequences to the user's copy of the OEIS."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from tripstern import models
from tripstern.etl.running.loading import load, writer
from tripstern.etl.running.replacing import exclusive, replacement
from tripstern.etl.running.sealing import renew_identity
from tripstern.etl.stages.oeis import term_links
from tripstern.maths.exact.integers import integer
from tripstern.oeis.alignment import Aligner, compared_terms
from tripstern.oeis.dumps import entry_names, stripped_entries
from tripstern.reading.opening import PathName, catalogue_path
from tripstern.reading.reader import Reader

Rows = dict[Any, dict[str, Any]]

USUAL_MOST_TERMS = 256  # of an entry. The sequences' later terms are read only if a longer entry comes.


@dataclass(frozen=True)
class Imported:
    """How many entries were read, how many of them agree with a sequence, and whether the file was rewritten."""

    entries: int
    linked: int
    changed: bool


def import_dump(stripped: PathName, names: PathName | None = None, path: PathName | None = None) -> Imported:
    """Stream the dump, keeping only the entries that link. What it says of an entry replaces an earlier import's."""
    Reader(path).close()  # a missing or foreign file is reported before anything is written beside it
    target = catalogue_path(path).resolve()
    with exclusive(target):
        with Reader(target) as reader:
            firsts = dict(reader.rows("SELECT sequence, first_index FROM sequences"))
            before = _stored(reader)
            entries, links = _stored(reader)
            aligner_for = cache(lambda entry_length: Aligner(reader.all_texts(compared_terms([entry_length]))))
            read = linked = 0
            longest = USUAL_MOST_TERMS
            for number, terms in stripped_entries(Path(stripped)):
                read += 1
                while len(terms) > longest:
                    longest *= 2
                known = entries.get(number)
                found = term_links(aligner_for(longest), firsts, number, None, terms)
                if found:
                    linked += 1
                is_built_in = known is not None and known["source"] != "import"
                if (found or known) and not is_built_in:
                    _replace_entry(entries, links, number, terms, found)
        if names:
            for number, name in entry_names(Path(names)):
                if number in entries:
                    entries[number]["name"] = name
        changed = (entries, links) != before
        if changed:
            _rewrite(target, entries, links, is_sealed=reader.holds("build_info.content_hash"))
    return Imported(read, linked, changed)


def _replace_entry(entries: Rows, links: Rows, number: str, terms: list[str], found: list[dict[str, Any]]) -> None:
    name = entries.pop(number, {}).get("name")
    links.pop(number, None)
    if found:
        values = list(map(integer, terms))
        entries[number] = {
            "a_number": number,
            "name": name,
            "first_index": None,
            "first_terms": values,
            "source": "import",
        }
        links[number] = {link["sequence"]: link for link in found}


def _stored(reader: Reader) -> tuple[Rows, Rows]:
    """The entries by A-number, and the links by A-number and sequence."""
    entries = {row["a_number"]: row for row in reader.dictionaries("SELECT * FROM oeis_entries")}
    links: Rows = {}
    for row in reader.dictionaries("SELECT * FROM oeis_links"):
        links.setdefault(row["a_number"], {})[row["sequence"]] = row
    return entries, links


def _rewrite(target: Path, entries: Rows, links: Rows, *, is_sealed: bool) -> None:
    with replacement(target, copy=True) as draft, writer(draft) as connection:
        connection.execute("DELETE FROM oeis_links; DELETE FROM oeis_entries")
        load(connection, models.OeisEntry, [entries[number] for number in sorted(entries)])
        load(connection, models.OeisLink, [link for number in sorted(links) for link in links[number].values()])
        connection.commit()
        if is_sealed:
            renew_identity(connection)
