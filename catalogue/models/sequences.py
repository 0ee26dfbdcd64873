"""The integer sequences, their terms and their recurrences."""

from typing import TYPE_CHECKING, Any, ClassVar

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, relationship

from tripstern.maths.recurrences.recurrence import Recurrence
from tripstern.models.base import Base, column, map_column, sequence_column, statistic_column
from tripstern.models.big_integers import VALUE_COMMENT, exact_integer_column, exact_list_column
from tripstern.moved import forwarding

if TYPE_CHECKING:
    from tripstern.models.extremes import Certificate
    from tripstern.models.maps import Map
    from tripstern.models.references import OeisLink

__getattr__, __dir__ = forwarding(__name__)


class Statistic(Base):
    """The statistics that sequences are made of."""

    __tablename__ = "statistics"

    statistic: Mapped[str] = column("The statistic's name.", key=True)
    meaning: Mapped[str] = column("What its n-th term is.")
    reach: Mapped[str] = column("How far it is stored: to the build's levels, to its depth, or (n) for 1,000 terms.")
    is_symmetric: Mapped[bool] = column("Whether it ignores the order of coordinates and of children.")


class UserStatistic(Base):
    """The statistics that `tripstern build --statistic` has added. A build over this file keeps them."""

    __tablename__ = "user_statistics"

    statistic: Mapped[str] = statistic_column(key=True)
    definition: Mapped[str] = column("The statistic in the language of tripstern survey, such as sum(x*y*z).")


class Sequence(Base):
    """Each distinct sequence of a statistic, once. Sequences are told apart on all the terms computed."""

    __tablename__ = "sequences"

    sequence: Mapped[str] = column("The label: the statistic, a slash, and the least map that has it.", key=True)
    sequence_number: Mapped[int] = column("The sequence's place, from 1, by statistic and then by map.")
    statistic: Mapped[str] = statistic_column()
    description: Mapped[str] = column("A name for the sequence, in the manner of the OEIS.")
    first_index: Mapped[int] = column("The n of the earliest term.")
    term_count: Mapped[int] = column("The number of terms stored.")
    note: Mapped[str] = column("Why fewer terms are stored than the build asked for. Empty if all are.")

    maps: Mapped[list["Map"]] = relationship(secondary="map_sequences", order_by="Map.map_number.asc()", viewonly=True)
    terms: Mapped[list["SequenceTerm"]] = relationship(
        primaryjoin="Sequence.sequence == foreign(SequenceTerm.sequence)",
        order_by="SequenceTerm.n.asc()",
        viewonly=True,
    )
    fits: Mapped[list["SequenceFit"]] = relationship(
        order_by="(SequenceFit.modulus.asc(), SequenceFit.residue.asc())", viewonly=True
    )
    certificates: Mapped[list["Certificate"]] = relationship(viewonly=True)
    oeis_links: Mapped[list["OeisLink"]] = relationship(order_by="OeisLink.a_number.asc()", viewonly=True)


class MapSequence(Base):
    """Which sequence each map has for each statistic."""

    __tablename__ = "map_sequences"

    map: Mapped[str] = map_column(key=True)
    statistic: Mapped[str] = statistic_column(key=True)
    sequence: Mapped[str] = sequence_column()


class SequenceTerm(Base):
    """The stored terms of each sequence. It has no keys, for speed: tripstern verify checks it instead."""

    __tablename__ = "sequence_terms"

    sequence: Mapped[str] = sequence_column(checked=False)
    n: Mapped[int] = column("The index: a level, or for x, y, z, entries and stern a position.")
    value: Mapped[int] = exact_integer_column(VALUE_COMMENT)
    value_int: Mapped[int | None] = column(
        "The term as a number. NULL where it does not fit a BIGINT, so that in any client but tripstern a filter or "
        "an aggregate leaves the big terms out.",
        sa.BigInteger,
    )

    __mapper_args__: ClassVar[dict[str, Any]] = {"primary_key": ["sequence", "n"]}  # type: ignore[misc]


class SequenceFit(Base):
    """The shortest recurrence of each sequence, and of each residue class where that one is missing or long:
    a(n) = sum of signature[i] a(n - i modulus), for n = residue (mod modulus) and n >= valid_from."""

    __tablename__ = "sequence_fits"

    sequence: Mapped[str] = sequence_column(key=True)
    modulus: Mapped[int] = column("The step of the recurrence: 1 for a recurrence on all n.", key=True)
    residue: Mapped[int] = column("The class of n that it is for.", key=True)
    status: Mapped[str] = column(
        "Of the linear recurrence alone: proved; conjectured, on at least 10 spare terms; or not_found. "
        "x, y and z show none, but have proved rules in regular_rules."
    )
    signature: Mapped[list[int] | None] = exact_list_column(
        "The coefficients, as decimal text. NULL if not found.", nullable=True
    )
    valid_from: Mapped[int | None] = column("The least n from which it holds. NULL if not found.")
    initial_terms: Mapped[list[int] | None] = exact_list_column(
        "The terms of the class before valid_from, as decimal text. NULL if not found.", nullable=True
    )
    terms_used: Mapped[int] = column("The number of terms of the class that were computed, stored or not.")
    spare_terms: Mapped[int | None] = column(
        "The terms from valid_from on that confirm it, less one for each coefficient. NULL if not found."
    )
    proof: Mapped[str | None] = column(
        "The method of proof: order bound, fixed coordinate, cone, best words, or those of its certificates. "
        "NULL unless proved."
    )
    generating_function: Mapped[str | None] = column(
        "The sum of a(n) x^n over the class, for sympy. NULL if not found."
    )
    characteristic_polynomial: Mapped[str | None] = column(
        "Its factors in x, where x is a step of modulus. NULL if not found."
    )
    closed_form: Mapped[str | None] = column("a(n) in the symbol n, for sympy. NULL if not found or past order 10.")
    closed_form_from: Mapped[int | None] = column("The n from which closed_form holds. NULL where that is.")
    growth: Mapped[str | None] = column(
        "The limit superior of |a(n)|^(1/n), cut after 30 decimals. As sure as the fit. NULL if not found."
    )
    growth_polynomial: Mapped[str | None] = column(
        "The minimal polynomial of growth, which is its greatest real root. NULL if not found."
    )

    @property
    def recurrence(self) -> Recurrence | None:
        if self.signature is None or self.valid_from is None or self.initial_terms is None:
            return None
        return Recurrence(tuple(self.signature), self.valid_from, tuple(self.initial_terms), self.modulus)


class RegularRule(Base):
    """The rules, like Stern's a(2n) = a(n), that determine x, y and z of each map from any seed, and Stern's sequence:
    a(modulus n + residue) = sum of coefficients[i] a(moduli[i] n + residues[i]), for n >= valid_from."""

    __tablename__ = "regular_rules"

    map: Mapped[str | None] = column("The map, as sigma,tau0,tau1. NULL for Stern's own.", sa.ForeignKey("maps.map"))
    statistic: Mapped[str] = statistic_column()
    modulus: Mapped[int] = column("The factor of n on the left, a power of 2.")
    residue: Mapped[int] = column("What is added to that on the left.")
    coefficients: Mapped[list[int]] = column("The factor of each term on the right.", sa.ARRAY(sa.Integer))
    moduli: Mapped[list[int]] = column("The factor of n in each term on the right.", sa.ARRAY(sa.Integer))
    residues: Mapped[list[int]] = column("What is added to that in each term on the right.", sa.ARRAY(sa.Integer))
    valid_from: Mapped[int] = column("The least n from which it holds.")
    status: Mapped[str] = column("proved, by a relation among columns of products of F0 and F1.")

    __mapper_args__: ClassVar[dict[str, Any]] = {  # type: ignore[misc]
        "primary_key": ["map", "statistic", "modulus", "residue"]
    }
