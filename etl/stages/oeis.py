"""Links to the default entries of the OEIS, and to those that an import into the replaced file had linked."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from flint import fmpz_poly

from tripstern.etl.running.batches import Batch
from tripstern.etl.running.computation import Build
from tripstern.maths.exact.growth import root_radius
from tripstern.maths.exact.integers import decimal, integer
from tripstern.maths.exact.notation import coefficients
from tripstern.maths.recurrences.fitting import fit
from tripstern.oeis.alignment import Aligner, compared_terms
from tripstern.oeis.cited import CITED, RELATED

Signatures = Mapping[str, Sequence[int] | None]


def rows(build: Build) -> Iterator[Batch]:
    entries, drafts = _entries(build), build.sequences
    compared = compared_terms(len(entry["first_terms"]) for entry in entries)
    linker = Linker(
        {draft.label: draft.leading_texts(compared) for draft in drafts},
        {draft.label: draft.statistic.first_index for draft in drafts},
        {draft.label: draft.fits[0]["signature"] for draft in drafts},
    )
    yield "oeis_entries", entries
    yield "oeis_links", [link for entry in entries for link in linker.links(entry)]


class Linker:
    """Links entries to sequences, given by label with their terms, first indices and signatures on all n."""

    def __init__(
        self, texts: Mapping[str, list[str]], first_indices: Mapping[str, int], signatures: Signatures
    ) -> None:
        self._aligner, self._first_indices, self._signatures = Aligner(texts), first_indices, signatures

    def links(self, entry: Mapping[str, Any]) -> list[dict[str, Any]]:
        """The rows of oeis_links for a row of oeis_entries."""
        texts = list(map(decimal, entry["first_terms"]))
        same = term_links(self._aligner, self._first_indices, entry["a_number"], entry["first_index"], texts)
        if entry["source"] != "paper":
            return same
        linked = {link["sequence"] for link in same}
        return same + [link for link in _recurrence_links(entry, self._signatures) if link["sequence"] not in linked]


def term_links(
    aligner: Aligner, first_indices: Mapping[str, int], number: str, offset: int | None, terms: list[str]
) -> list[dict[str, Any]]:
    return [
        {
            "sequence": found.sequence,
            "a_number": number,
            "kind": "terms",
            "shift": None if offset is None else offset + found.skipped - first_indices[found.sequence],
            "skipped": found.skipped,
            "overlap": found.overlap,
        }
        for found in aligner.align(terms)
    ]


def default_entries() -> dict[str, dict[str, Any]]:
    """The rows of the built-in entries, by A-number."""
    return {
        number: {
            "a_number": number,
            "name": None,
            "first_index": offset,
            "first_terms": list(map(integer, text.split())),
            "source": source,
        }
        for source, known in (("paper", CITED), ("related", RELATED))
        for number, (offset, text) in known.items()
    }


def _entries(build: Build) -> list[dict[str, Any]]:
    """The inherited entries and the default ones, by A-number. A default entry keeps a name that was imported."""
    entries = {entry["a_number"]: dict(entry) for entry in build.inherited}
    for number, entry in default_entries().items():
        entries[number] = entry | {"name": entries.get(number, entry)["name"]}
    return [entries[number] for number in sorted(entries)]


def _recurrence_links(entry: Mapping[str, Any], signatures: Signatures) -> Iterator[dict[str, Any]]:
    """Sequences that obey the entry's recurrence, and for more than a lesser part of it: they grow as fast."""
    theirs = fit(entry["first_terms"]).recurrence
    if theirs is None:
        return
    for label, signature in signatures.items():
        if signature is None or len(signature) not in range(2, theirs.order + 1):
            continue
        ours = fmpz_poly([*(-c for c in reversed(signature)), 1])
        divides = (theirs.polynomial % ours).is_zero()
        if divides and root_radius(coefficients(ours)) == root_radius(coefficients(theirs.polynomial)):
            blank = dict.fromkeys(("shift", "skipped", "overlap"))
            yield {"sequence": label, "a_number": entry["a_number"], "kind": "recurrence", **blank}
