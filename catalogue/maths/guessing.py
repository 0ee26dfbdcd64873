"""Guessing a recurrence for anyone's sequence, with the catalogue's own fitter."""

from collections.abc import Iterable

from tripstern.maths.fitting import FIRM_SPARE_TERMS, LEAST_SPARE_TERMS, Fit, fit, fit_all, fit_residues
from tripstern.maths.integers import integers

MODULUS_TERMS = 2048


def guess(given: Iterable[int], first_index: int = 0) -> list[Fit]:
    """The recurrences that hold on all the terms with at least 3 to spare: on all n, or on residue classes.

    Among hundreds of residue classes some fit by chance, so they count only if all of a modulus fit, or if
    those that do are firm.
    """
    terms = list(integers(given))
    early = fit_all(terms[:MODULUS_TERMS], first_index, least_spare=LEAST_SPARE_TERMS)
    whole = fit(terms, first_index, least_spare=LEAST_SPARE_TERMS)
    classes = fit_residues(terms, first_index, early[1].modulus, least_spare=LEAST_SPARE_TERMS) if early[1:] else []
    if not all(each.recurrence for each in classes):
        classes = [each for each in classes if each.recurrence and not is_weak(each)]
    return [whole, *classes] if whole.recurrence else classes


def is_weak(found: Fit) -> bool:
    return (found.spare_terms or 0) < FIRM_SPARE_TERMS
