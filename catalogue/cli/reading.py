"""The commands that read a catalogue."""

from collections.abc import Iterator
from typing import Annotated, Any, NoReturn

import typer

from tripstern.cli.options import Database, FileOption, FormatOption, text_or_file
from tripstern.cli.output import Format, print_fields, print_records, tell, write
from tripstern.continuation import sequence_terms
from tripstern.errors import InputError, quoted
from tripstern.maths.integers import abridged
from tripstern.oeis.writing import bfile_lines
from tripstern.pages import page
from tripstern.queries import definitions, query_named
from tripstern.reader import Reader
from tripstern.records import Records, records_of
from tripstern.search import lookup as search
from tripstern.search.syntax import parse_query

LISTED_RESULTS = 20

SubjectStatistic = Annotated[str | None, typer.Argument(metavar="[STATISTIC]", help="A statistic, such as max.")]


def show(
    subject: Annotated[str, typer.Argument(metavar="SUBJECT", help="A map, a label like max/e,13,23, or an A-number.")],
    statistic: SubjectStatistic = None,
    db: Database = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Print a page like an OEIS entry."""
    with Reader(db) as reader:
        fields = page(reader, subject, statistic)
    if form is Format.TABLE:
        print_fields(fields)
    else:
        print_records(Records({"field": "VARCHAR", "text": "VARCHAR"}, fields), form)
    if not fields:
        nothing_found(search.unlinked(reader, subject))


def lookup(
    words: Annotated[list[str] | None, typer.Argument(metavar="[QUERY]", help="A query in the OEIS's syntax.")] = None,
    file: FileOption = None,
    limit: Annotated[
        int | None, typer.Option(min=1, help="The most results to print. A table has 20 by default.")
    ] = None,
    db: Database = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Find the sequences that hold some terms."""
    given = text_or_file(words, file)
    wanted = parse_query(given if isinstance(given, str) else given.terms)
    with Reader(db) as reader:
        found = list(search.lookup(reader, wanted).rows)
        shown = found[: limit or (LISTED_RESULTS if form is Format.TABLE else None)]
        if form is Format.TABLE:
            print_fields(field for place, row in enumerate(shown) for field in _result_fields(row, place))
        else:
            print_records(Records(search.COLUMNS, shown), form)
        if not found:
            nothing_found(search.what_was_searched(reader, wanted))
    if len(shown) < len(found):
        tell(f"These are {len(shown)} of {len(found)} results. Give more terms, or raise --limit.")


def _result_fields(row: tuple[Any, ...], place: int) -> Iterator[tuple[str, str]]:
    sequence, _, maps, start, transform, oeis, following, description = row
    yield from [("", "")] * bool(place)
    yield "Sequence", " = ".join([sequence, *oeis])
    yield "Name", description
    yield from [("Transform", transform)] * bool(transform)
    terms = ", ".join(map(abridged, following))
    yield ("Begins", terms) if start is None else ("Match", f"from n = {start}" + f", then {terms}" * bool(terms))
    for first in range(0, len(maps), 6):
        yield f"Maps ({len(maps)})", "  ".join(maps[first : first + 6])


def query(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="The query. Without one, all are listed.")
    ] = None,
    pairs: Annotated[list[str] | None, typer.Argument(metavar="[KEY=VALUE]...", help="Its parameters.")] = None,
    db: Database = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Run a canned query, or list them."""
    if name is None:
        listing = [(each.name, each.usage, each.description) for each in definitions().values()]
        if form is Format.TABLE:
            write(f"{title} {usage}".rstrip() + f"\n    {text}\n" for title, usage, text in listing)
        else:
            print_records(Records(dict.fromkeys(("name", "parameters", "description"), "VARCHAR"), listing), form)
        return
    arguments: dict[str, str] = {}
    for key, equals, value in (pair.partition("=") for pair in pairs or []):
        if not equals or key in arguments:
            raise InputError(
                f"Give each parameter once, as key=value, unlike {quoted(key)}. Usage: {name} {query_named(name).usage}"
            )
        arguments[key] = value
    query_named(name)
    with Reader(db) as reader, reader.statement(*reader.call(name, arguments)) as result:
        if not print_records(records_of(result), form):
            nothing_found(f"No rows, in a catalogue of depth {reader.depth} and {reader.levels} levels.")


def sql(
    statement: Annotated[str, typer.Argument(metavar="STATEMENT", help="SQL that only reads.")],
    db: Database = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Run SQL on the catalogue, read-only."""
    with Reader(db) as reader, reader.statement(statement) as result:
        if not print_records(records_of(result), form):
            tell("No rows.")


def bfile(
    subject: Annotated[str, typer.Argument(metavar="MAP", help="A map, a label like max/e,13,23, or an A-number.")],
    statistic: SubjectStatistic = None,
    to: Annotated[int | None, typer.Option(help="The last n. By default, the last stored.")] = None,
    comments: Annotated[bool, typer.Option("--comments", help="Begin with the sequence's name.")] = False,
    db: Database = None,
) -> None:
    """Print a sequence as an OEIS b-file."""
    with Reader(db) as reader:
        label = reader.label(subject, statistic)
        first, terms = sequence_terms(reader, label, to)
        ((description, note),) = reader.rows("SELECT description, note FROM sequences WHERE sequence = ?", [label])
    write(bfile_lines(terms, first, [description] if comments else []))
    if note and to is None:
        tell(note)


def nothing_found(message: str) -> NoReturn:
    tell(message)
    raise typer.Exit(1)
