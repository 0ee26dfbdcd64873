"""Sums and polynomials as text, in the notation of Python and sympy."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from tripstern.maths.exact.integers import decimal

if TYPE_CHECKING:
    from flint import fmpq_poly, fmpz_poly


def signed_sum(terms: Iterable[tuple[int, str]], times: str = "*") -> str:
    """The sum of coefficient·symbol, with no zero terms and no needless 1.

    >>> signed_sum([(2, "x"), (0, "y"), (-1, "z"), (7, "")])
    '2*x - z + 7'
    """
    text = ""
    for coefficient, symbol in terms:
        if coefficient == 0:
            continue
        if text:
            text += " - " if coefficient < 0 else " + "
        elif coefficient < 0:
            text = "-"
        text += _multiple(abs(coefficient), symbol, times)
    return text or "0"


def monomial(variable: str, exponent: int) -> str:
    if exponent == 0:
        return ""
    if exponent == 1:
        return variable
    return f"{variable}**{exponent}"


def coefficients(polynomial: "fmpz_poly") -> tuple[int, ...]:
    """The coefficients, from the constant term up."""
    return tuple(int(c) for c in polynomial.coeffs())


def polynomial_text(ascending: Sequence[int], variable: str = "x") -> str:
    """The polynomial with these coefficients, written from its highest power down."""
    return signed_sum(reversed([(c, monomial(variable, k)) for k, c in enumerate(ascending)]))


def rational_polynomial_text(polynomial: "fmpq_poly", variable: str) -> str:
    numerator, denominator = polynomial_text(coefficients(polynomial.numer()), variable), polynomial.denom()
    return numerator if denominator == 1 else f"{bracketed(numerator)}/{denominator}"


def factored_text(polynomial: "fmpz_poly") -> str:
    """A monic polynomial in x as a product of irreducible ones."""
    factors = [(polynomial_text(coefficients(factor)), times) for factor, times in irreducibles(polynomial)]
    if not factors:
        return "1"
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]
    return "*".join(monomial(bracketed(text), times) for text, times in factors)


def irreducibles(polynomial: "fmpz_poly") -> list[tuple["fmpz_poly", int]]:
    """The irreducible factors with their multiplicities, in a fixed order."""
    return list(_irreducibles(coefficients(polynomial)))


@lru_cache(maxsize=256)
def _irreducibles(ascending: tuple[int, ...]) -> list[tuple["fmpz_poly", int]]:
    from flint import fmpz_poly

    factors = fmpz_poly(list(ascending)).factor()[1]
    return sorted(factors, key=lambda pair: (pair[0].degree(), coefficients(pair[0])))


def bracketed(text: str) -> str:
    return f"({text})" if " " in text else text


def _multiple(size: int, symbol: str, times: str) -> str:
    if not symbol:
        return decimal(size)
    if size == 1:
        return symbol
    return f"{decimal(size)}{times}{symbol}"
