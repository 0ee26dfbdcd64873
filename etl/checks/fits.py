"""Checks of the recurrences, of their formulas and of the claim that they are proved."""

from collections import defaultdict
from typing import Any

from tripstern.etl.checks.subject import Checks, Failures, Subject, fit_name
from tripstern.maths.recurrences.bounded_order import proved_recurrence
from tripstern.maths.recurrences.fitting import FIRM_SPARE_TERMS
from tripstern.maths.recurrences.recurrence import Recurrence
from tripstern.sequences.findings import Finding
from tripstern.sequences.records import finding_columns, fit_of, formula_columns

checks = Checks()


@checks
def every_sequence_has_a_fit(subject: Subject) -> Failures:
    """Each sequence has a row for all n, and a modulus that is used has a row for each residue."""
    keys = {(row["sequence"], row["modulus"], row["residue"]) for row, _ in subject.fits}
    moduli = {(label, 1) for label in subject.sequences} | {(label, modulus) for label, modulus, _ in keys}
    for label, modulus in sorted(moduli):
        for residue in range(modulus):
            if (label, modulus, residue) not in keys:
                yield f"{label} lacks {residue} mod {modulus}"


@checks
def fits_give_the_values(subject: Subject) -> Failures:
    """A recurrence, run from its initial terms, gives every stored term of its class."""
    fitted: dict[str, list[tuple[dict[str, Any], Recurrence]]] = defaultdict(list)
    for row, recurrence in subject.fits:
        if recurrence:
            fitted[row["sequence"]].append((row, recurrence))
    for label, stored in subject.stored.values(fitted):
        first = subject.sequences[label]["first_index"]
        for row, recurrence in fitted[label]:
            values = stored[(row["residue"] - first) % row["modulus"] :: row["modulus"]]
            starts_with_its_class = 0 <= recurrence.first_index - first < row["modulus"]
            if not starts_with_its_class or recurrence.terms(len(values)) != values:
                yield fit_name(row)


@checks
def fits_are_shortest(subject: Subject) -> Failures:
    """No shorter recurrence, and no earlier valid_from, gives the same terms."""
    for row, known in subject.fits:
        if known:
            again = proved_recurrence(iter(known), order_bound=len(known.initial) + 1)
            if (again.signature, again.initial) != (known.signature, known.initial):
                yield fit_name(row)


@checks
def conjectures_have_spare_terms(subject: Subject) -> Failures:
    """A conjecture has at least 10 spare terms."""
    weak = (row for row, _ in subject.fits if row["status"] == "conjectured" and row["spare_terms"] < FIRM_SPARE_TERMS)
    yield from map(fit_name, weak)


@checks
def formulas_follow_from_fits(subject: Subject) -> Failures:
    """The status, spare terms, generating function, closed form and growth are those of the recurrence."""
    rows = []
    for row, _ in subject.fits:
        found = fit_of(row)
        finding = Finding(found, None if found.recurrence is None else row["proof"])
        rows.append({"sequence": row["sequence"], **finding_columns(finding), **formula_columns(found)})
    yield from subject.differences("sequence_fits", rows)


@checks
def proved_fits_are_proved(subject: Subject) -> Failures:
    """A proved fit is proved again for every map, and its column `proof` names the methods that did it."""
    certificates = [certificate for _, certificate in subject.certificates]
    for row, recurrence in subject.fits:
        if row["status"] != "proved" or recurrence is None:
            continue
        sequence = subject.sequences[row["sequence"]]
        statistic = subject.statistic(sequence["statistic"])
        trees = sorted({statistic.tree(trip, subject.seed) for trip in sequence["maps"]})
        methods = {tree: statistic.proof(tree.map, tree.seed, recurrence, certificates) for tree in trees}
        unproved = [tree for tree, method in methods.items() if method is None]
        yield from (f"{fit_name(row)} is not proved for ({tree.map})" for tree in unproved)
        used = ", ".join(sorted({method for method in methods.values() if method}))
        if not trees:
            yield f"{fit_name(row)} is proved by nothing, not by {row['proof']}"
        elif not unproved and row["proof"] != used:
            yield f"{fit_name(row)} is proved by {used}, not by {row['proof']}"


@checks
def unproved_sequences_are_recomputed(subject: Subject) -> Failures:
    """Where no proof vouches for the terms, they are computed again, as far as any conjecture claims."""
    unproved = {label for label in subject.labels_reaching("levels") if subject.sequences[label]["status"] != "proved"}
    for label, stored in subject.stored.values(unproved):
        sequence = subject.sequences[label]
        statistic = subject.statistic(sequence["statistic"])
        if statistic.compute is None:
            continue
        claimed = [(each, row["terms_used"]) for row, each in subject.fits if row["sequence"] == label and each]
        last_claimed = (each.first_index + each.modulus * (used - 1) for each, used in claimed)
        last = max([len(stored) - 1, *last_claimed])
        for tree in sorted({statistic.tree(trip, subject.seed) for trip in sequence["maps"]}):
            values = statistic.compute(tree.map, tree.seed, last)
            if values is None:
                continue  # known only by enumeration, and so checked against the terms
            if values[: len(stored)] != stored:
                yield f"{label} is not the sequence of ({tree.map})"
            if any(each.terms(used) != values[each.first_index :: each.modulus][:used] for each, used in claimed):
                yield f"a recurrence of {label} fails for ({tree.map})"
