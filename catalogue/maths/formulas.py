"""The formulas that follow from a recurrence: as text, as sympy objects and as programs."""

from dataclasses import dataclass
from typing import Any

from flint import fmpz_poly

from tripstern.errors import CheckError
from tripstern.maths.closed_forms import ClosedForm, closed_form
from tripstern.maths.growth import Growth, root_radius
from tripstern.maths.integers import decimal
from tripstern.maths.notation import bracketed, coefficients, factored_text, monomial, signed_sum
from tripstern.maths.recurrences import Recurrence

CHECKED_TERMS = 12  # beyond the order: two sequences with one recurrence that agree so far agree for good


@dataclass(frozen=True)
class GeneratingFunction:
    """Σ a(n)·x^n over the n of the recurrence's residue class, as a quotient of polynomials."""

    numerator: fmpz_poly
    denominator: fmpz_poly

    def __str__(self) -> str:
        top, bottom = (
            signed_sum((c, monomial("x", k)) for k, c in enumerate(coefficients(polynomial)))
            for polynomial in (self.numerator, self.denominator)
        )
        return top if bottom == "1" else f"{bracketed(top)}/({bottom})"

    def to_sympy(self) -> Any:
        """The function of the symbol x."""
        import sympy

        top, bottom = (
            sympy.Poly(coefficients(polynomial)[::-1] or [0], sympy.Symbol("x")).as_expr()
            for polynomial in (self.numerator, self.denominator)
        )
        return top / bottom


@dataclass(frozen=True)
class Formulas:
    """What follows from one recurrence. `growth` is the factor per unit of n."""

    generating_function: GeneratingFunction
    characteristic_polynomial: str
    closed_form: ClosedForm | None
    growth: Growth


def formulas(recurrence: Recurrence, terms: list[int] | None = None) -> Formulas:
    """The formulas, checked against `terms`: those of the residue class, from its first index on."""
    denominator = fmpz_poly([1, *(-c for c in recurrence.signature)])
    numerator = denominator.mul_low(fmpz_poly(list(recurrence.initial)), len(recurrence.initial))
    closed = closed_form(recurrence)
    checked = len(recurrence.initial) + CHECKED_TERMS
    known = terms[:checked] if terms else recurrence.terms(checked)
    if denominator.mul_low(fmpz_poly(known), len(known)) != numerator:
        raise CheckError(f"The generating function of {recurrence} does not give its terms")
    regular = known[len(recurrence.initial) - recurrence.order :][: recurrence.order + CHECKED_TERMS]
    if closed and closed.values(len(regular)) != regular:
        raise CheckError(f"The closed form of {recurrence} does not give its terms")
    step = recurrence.modulus
    function = GeneratingFunction(numerator.inflate(step).left_shift(recurrence.first_index), denominator.inflate(step))
    growth = root_radius(coefficients(recurrence.polynomial)).root(step)
    return Formulas(function, factored_text(recurrence.polynomial), closed, growth)


def programs(recurrence: Recurrence, name: str = "a") -> dict[str, str]:
    """A definition of the function a(n) in PARI/GP, in Mathematica and in Python."""
    head = ", ".join(map(decimal, recurrence.initial)) or "0"
    signature = ", ".join(map(decimal, recurrence.signature)) or "0"
    shifted = f"n - {recurrence.first_index}" if recurrence.first_index else "n"
    k = shifted if recurrence.modulus == 1 else f"{bracketed(shifted)}/{recurrence.modulus}"
    order = max(recurrence.order, 1)
    return {
        "PARI/GP": (
            f"{name}(n) = my(k = {k} + 1, v = [{head}], c = [{signature}]); "
            "while(#v < k, v = concat(v, sum(i = 1, #c, c[i]*v[#v + 1 - i]))); v[k]"
        ),
        "Mathematica": (
            f"{name}[n_] := With[{{k = {k} + 1, v = {{{head}}}}}, If[k <= Length[v], v[[k]], "
            f"Last[LinearRecurrence[{{{signature}}}, Take[v, -{order}], k - Length[v] + {order}]]]]"
        ),
        "Python": (
            f"def {name}(n):\n"
            f"    k, v, c = {k.replace('/', ' // ')}, [{head}], [{signature}]\n"
            "    while len(v) <= k:\n"
            "        v.append(sum(ci * v[-i] for i, ci in enumerate(c, 1)))\n"
            "    return v[k]"
        ),
    }
