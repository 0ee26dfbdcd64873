"""The arguments and options that several commands share."""

import os
import re
import sys
from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from tripstern.cli.output import Format
from tripstern.errors import InputError, quoted
from tripstern.maths.matrices import Triple
from tripstern.maths.seeds import integer_seed
from tripstern.oeis.characters import plain, term
from tripstern.oeis.pasted import with_commas
from tripstern.oeis.tables import Listing, read_file

MapArgument = Annotated[str, typer.Argument(metavar="MAP", help="A map, such as e,13,23 or Monkemeyer.")]
Database = Annotated[Path | None, typer.Option("--db", help="The catalogue. Else TRIPSTERN_DB, else tripstern.duckdb.")]
FormatOption = Annotated[Format, typer.Option("--format", help="How to print the records.", case_sensitive=False)]
SeedOption = Annotated[str, typer.Option("--seed", metavar="A,B,C", help="The triple at the root.")]
FileOption = Annotated[
    Path | None, typer.Option("--file", help="A b-file, column or CSV of terms; - for standard input.")
]
Workers = Annotated[int | None, typer.Option(min=1, help="Worker processes. By default, one a core, up to 4.")]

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


def text_or_file(words: list[str] | None, file: Path | None) -> str | Listing:
    """The command's words joined, or the terms in its file. With neither, standard input is read if it is piped."""
    refuse_options(words or [])
    if words and len(words) == 1 and re.search("[a-z/]", words[0]) and os.path.isfile(words[0]):  # noqa: PTH113
        raise InputError(f"To read the file {words[0]}, put --file before it")
    if words and file:
        raise InputError("Give the terms either on the command line or with --file, not both")
    if file and str(file) != "-":
        return read_file(file)
    if file or words == ["-"] or (words is None and sys.stdin and not sys.stdin.isatty()):
        return read_file(sys.stdin.buffer)
    return " ".join(words or [])
