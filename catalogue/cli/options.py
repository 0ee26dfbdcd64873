"""The arguments and options that several commands share."""

import re
from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from tripstern.cli.printing.output import Format
from tripstern.errors import InputError, quoted
from tripstern.inputs.characters import plain, term
from tripstern.inputs.pasted import with_commas
from tripstern.maths.exact.integers import INTEGER
from tripstern.maths.exact.matrices import Triple
from tripstern.maths.trees.seeds import integer_seed

MapArgument = Annotated[str, typer.Argument(metavar="MAP", help="A map, such as e,13,23 or Monkemeyer.")]
Database = Annotated[Path | None, typer.Option("--db", help="The catalogue. Else TRIPSTERN_DB, else tripstern.duckdb.")]
FormatOption = Annotated[Format, typer.Option("--format", help="How to print the records.", case_sensitive=False)]
SeedOption = Annotated[str, typer.Option("--seed", metavar="A,B,C", help="The triple at the root.")]
SubjectStatistic = Annotated[str | None, typer.Argument(metavar="[STATISTIC]", help="A statistic, such as max.")]
Workers = Annotated[int | None, typer.Option(min=1, help="Processes to work with. By default, one a core, up to 4.")]

_FRACTION = re.compile(r"[+-]?(?:[0-9]{1,500}/0*[1-9][0-9]{0,500}|[0-9]{0,500}\.[0-9]{1,500})")


def three_numbers(text: str, name: str) -> list[int | Fraction]:
    parts = re.split("[, ]", with_commas(plain(text)))
    if len(parts) != 3:
        raise InputError(f"{name} is three numbers, such as 2,3,5, not {quoted(text)}")
    return [Fraction(part) if _FRACTION.fullmatch(part) else term(part) for part in parts]


def whole_seed(text: str) -> Triple:
    return integer_seed(three_numbers(text, "A seed"))


def refuse_options(words: list[str]) -> None:
    """A command that takes negative numbers is handed its unknown options as arguments."""
    if unknown := [word for word in words if re.match("--?[a-zA-Z]", word)]:
        raise InputError(f"No such option: {unknown[0]}")


def whole_expression(text: str) -> int:
    """An integer, in digits or as arithmetic on them."""
    digits = plain(text).strip()
    if INTEGER.fullmatch(digits):
        return term(digits)
    from tripstern.maths.exact.number_embedding import common_field

    _, (value,) = common_field([digits])
    if value.degree() > 0 or value.denom() != 1:
        return term(digits)  # which says what is wrong with it
    return int(value[0])
