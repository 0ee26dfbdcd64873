"""Growth constants as algebraic numbers: a minimal polynomial, and digits certified by ball arithmetic."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, TypeVar

from flint import acb, arb, ctx, fmpz_mat, fmpz_poly

from tripstern.maths.exact.matrices import Matrix
from tripstern.maths.exact.notation import coefficients, irreducibles, polynomial_text
from tripstern.maths.exact.precision import working_precision

DECIMALS = 30

Result = TypeVar("Result")


@dataclass(frozen=True)
class Growth:
    """The greatest real root of an irreducible polynomial, given by its coefficients from the constant up."""

    polynomial: tuple[int, ...]

    @property
    def minimal_polynomial(self) -> str:
        return polynomial_text(self.polynomial)

    @property
    def digits(self) -> str:
        """The number cut, not rounded, after 30 decimals."""
        return refined(lambda: truncated(self.ball()))

    def ball(self) -> arb:
        """An enclosure at the working precision."""
        return _greatest_root(self.polynomial, ctx.prec)

    def root(self, degree: int) -> "Growth":
        """The positive `degree`-th root."""
        return self if degree == 1 else _positive_root(self.polynomial, degree)

    def to_sympy(self) -> Any:
        import sympy

        return sympy.Poly(self.polynomial[::-1], sympy.Symbol("x")).real_roots()[-1]


def refined(attempt: Callable[[], Result | None]) -> Result:
    """Try at ever higher working precision until the balls are narrow enough to give an answer."""
    bits = 192
    while True:
        with working_precision(bits):
            if (result := attempt()) is not None:
                return result
        bits *= 2


def roots_of(polynomial: fmpz_poly) -> list[acb]:
    """Disjoint balls round the distinct roots. A real root's has an imaginary part of exactly 0."""
    pairs: list[Any] = polynomial.complex_roots()
    return [root for root, _ in pairs]


def real_roots(polynomial: fmpz_poly) -> list[arb]:
    """The distinct real roots, in ascending order."""
    return sorted((root.real for root in roots_of(polynomial) if root.imag.is_zero()), key=arb.mid)


def truncated(ball: arb) -> str | None:
    """The ball's 30 decimals, if it is narrow enough to fix them."""
    scaled = (abs(ball) * 10**DECIMALS).floor().unique_fmpz()
    if scaled is None:
        return None
    whole, decimals = divmod(int(scaled), 10**DECIMALS)
    sign = "-" if ball < 0 else ""
    return f"{sign}{whole}.{decimals:0{DECIMALS}}"


@cache
def root_radius(polynomial: tuple[int, ...]) -> Growth:
    """The greatest modulus of a root. It is 0 for a constant. A polynomial in x^s is solved for x^s first."""
    base, stride = fmpz_poly(list(polynomial)).deflation()
    if stride > 1:
        return root_radius(coefficients(base)).root(stride)
    factors = [factor for factor, _ in irreducibles(base)]
    if not factors:
        return Growth((0, 1))
    with working_precision(192):
        roots = [(factor, root) for factor in factors for root in roots_of(factor)]
        floor = max(abs(root).lower() for _, root in roots)
        rivals = [(factor, root) for factor, root in roots if not abs(root) < floor]
    if len(rivals) == 1 and rivals[0][1].real > 0:
        return Growth(coefficients(rivals[0][0]))
    candidates = fmpz_poly([1])
    for factor in factors:
        if any(factor is rival for rival, _ in rivals):
            base, stride = factor.deflation()
            candidates *= _products_of_roots(base).inflate(2 * stride)
    return _greatest(candidates)


def spectral_radius(matrix: Matrix) -> Growth:
    return root_radius(coefficients(fmpz_mat([list(row) for row in matrix]).charpoly()))


@lru_cache(maxsize=1024)
def _greatest_root(polynomial: tuple[int, ...], bits: int) -> arb:
    with working_precision(bits):
        return real_roots(fmpz_poly(list(polynomial)))[-1]


@lru_cache(maxsize=1024)
def _positive_root(polynomial: tuple[int, ...], degree: int) -> Growth:
    return _greatest(fmpz_poly(list(polynomial)).inflate(degree))


def _products_of_roots(polynomial: fmpz_poly) -> fmpz_poly:
    """A polynomial whose roots are the products of two roots. The greatest real one is the squared radius."""
    size = polynomial.degree()
    last = [-c for c in coefficients(polynomial)[:-1]]
    companion = [[int(j == i + 1) for j in range(size)] for i in range(size - 1)] + [last]
    square = [[a * b for a in first for b in second] for first in companion for second in companion]
    return fmpz_mat(square).charpoly()


def _greatest(polynomial: fmpz_poly) -> Growth:
    """The greatest real root. Distinct irreducible factors share no root, so precision separates them."""
    factors = [factor for factor, _ in irreducibles(polynomial)]

    def separated() -> Growth | None:
        roots = [(root, factor) for factor in factors for root in real_roots(factor)]
        top, winner = max(roots, key=lambda pair: pair[0].mid())
        clear = all(root < top for root, factor in roots if factor is not winner)
        return Growth(coefficients(winner)) if clear else None

    return refined(separated)
