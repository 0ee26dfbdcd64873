"""The commands that write, check or export a catalogue. They import the pipeline only when they run."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tripstern.cli.options import Database, FormatOption, SeedOption, Workers, whole_seed
from tripstern.cli.printing.output import Format, print_records, tell, write
from tripstern.cli.seeds import OwnSeed, seed_or_default, seed_text
from tripstern.errors import InputError, quoted
from tripstern.maths.trees.maps import all_maps
from tripstern.reading.opening import catalogue_path, command_for
from tripstern.reading.reader import Reader
from tripstern.reading.records import Records
from tripstern.search.sources import Corpus

if TYPE_CHECKING:
    from tripstern.etl.checks import Outcome
    from tripstern.etl.pipeline import Progress

MOST_DEFAULT_WORKERS = 4


def build(
    depth: Annotated[int, typer.Option(help="The last level of terms to store.")] = 16,
    levels: Annotated[int, typer.Option(help="The last level of the statistics that need no enumeration.")] = 1000,
    seed: SeedOption = "1,1,1",
    db: Database = None,
    workers: Workers = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that is not only a catalogue.")] = False,
    statistics: Annotated[
        list[str] | None,
        typer.Option(
            "--statistic",
            metavar="NAME=EXPR",
            help='Store your own statistic too, such as "products=sum(x*y*z)". A rebuild keeps it; NAME= drops it.',
        ),
    ] = None,
) -> None:
    """Build the catalogue. The old one stays until the new one is whole."""
    began = time.perf_counter()
    from tripstern.etl.running.workers import seldom_collecting

    with seldom_collecting():
        from tripstern.etl import pipeline
        from tripstern.etl.settings import Settings, size_text

        settings = Settings(depth, levels, whole_seed(seed), _definitions(statistics or []))
        with _stage_lines() as report:
            path = pipeline.build(db, settings, workers=_workers(workers), force=force, report=report)
    with Reader(path) as reader:
        census = Corpus(reader).census
        statuses = dict(reader.rows("SELECT status, count(*) FROM sequence_fits GROUP BY status"))
        notes = reader.rows("SELECT DISTINCT statistic, note FROM sequences WHERE note <> '' ORDER BY ALL")
        example = ",".join(map(str, reader.stored_terms(reader.label("e,13,23", "max"))[:9]))
    tell(f"Built {catalogue_path(db)} ({size_text(path.stat().st_size)}) in {time.perf_counter() - began:.0f} s:")
    tell(
        f"{settings.term_rows:,} terms of {len(all_maps())} maps, {census}, "
        f"{statuses.get('proved', 0)} proved recurrences and {statuses.get('conjectured', 0)} conjectured."
    )
    for statistic, note in notes:
        tell(f"Note on {statistic}: {note}")
    tell(f"Try next: {command_for(f'lookup {example}', catalogue_path(db))}")


def _definitions(options: list[str]) -> dict[str, str]:
    """Each name with the last definition that it is given."""
    definitions = {}
    for option in options:
        name, equals, definition = option.partition("=")
        if not equals:
            raise InputError(f'--statistic takes NAME=EXPR, as in "products=sum(x*y*z)", not {quoted(option)}')
        definitions[name] = definition
    return definitions


def verify(db: Database = None, form: FormatOption = Format.TABLE, workers: Workers = None) -> None:
    """Check a catalogue: its terms, statistics, fits, formulas and certificates."""
    from tripstern.etl.running.workers import seldom_collecting

    outcomes = []
    with seldom_collecting():
        from tripstern.etl import checks

        for outcome in checks.verify(db, workers=_workers(workers), frugal=True):
            outcomes.append(outcome)
            if form is Format.TABLE:
                write(_outcome_lines(outcome))
    if form is not Format.TABLE:
        columns = {"check": "VARCHAR", "passed": "BOOLEAN", "invariant": "VARCHAR", "failures": "VARCHAR[]"}
        print_records(Records(columns, [(o.check, not o.failures, o.invariant, o.failures) for o in outcomes]), form)
    failed = [outcome.check for outcome in outcomes if outcome.failures]
    if failed:
        tell(f"{len(failed)} of {len(outcomes)} checks failed: {', '.join(failed)}")
        raise typer.Exit(1)
    tell(f"All {len(outcomes)} checks passed.")


def _outcome_lines(outcome: "Outcome") -> Iterator[str]:
    if not outcome.failures:
        yield f"ok      {outcome.check}\n"
        return
    yield f"FAILED  {outcome.check}\n"
    yield f"        {outcome.invariant}\n"
    yield from (f"        - {failure}\n" for failure in outcome.failures)


def migrate(db: Database = None, workers: Workers = None) -> None:
    """Upgrade a catalogue from an older release. A copy is upgraded, and then swapped in."""
    from tripstern.etl.upkeep import upgrading

    with _stage_lines() as report:
        old, new = upgrading.migrate(db, workers=_workers(workers), report=report)
    if old == new:
        tell(f"{catalogue_path(db)} is already at the newest format, {new}.")
    else:
        tell(f"{catalogue_path(db)} went from format {old} to {new}.")


def import_dump(
    stripped: Annotated[Path, typer.Argument(metavar="STRIPPED", help="The OEIS's stripped file, plain or gzipped.")],
    names: Annotated[Path | None, typer.Option(help="Its names file, plain or gzipped.")] = None,
    db: Database = None,
) -> None:
    """Link the catalogue's sequences to the entries of the OEIS that agree with them."""
    from tripstern.etl.upkeep import oeis_import

    done = oeis_import.import_dump(stripped, names, db)
    tell(f"Read {done.entries:,} entries, of which {done.linked:,} agree with a sequence.")
    if not done.changed:
        tell("Nothing changed.")
    tell(f"Try next: {command_for('query not_in_oeis', catalogue_path(db))}")


def export(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write in.")],
    more: Annotated[list[str] | None, typer.Argument(metavar="[MAP]...", help="Further maps, after --map.")] = None,
    form: Annotated[str, typer.Option("--format", metavar="parquet|csv", help="The kind of file.")] = "parquet",
    depth: Annotated[int | None, typer.Option(help="Write shards of terms to this depth, computed afresh.")] = None,
    maps: Annotated[list[str] | None, typer.Option("--map", help="A map to write shards of. By default, all.")] = None,
    seed: OwnSeed = None,
    shard_depth: Annotated[int | None, typer.Option(help="The levels below a shard's root. By default, 20.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler to run the shards on.")
    ] = None,
    workers: Workers = None,
    db: Database = None,
    wait: Annotated[int, typer.Option(min=0, help="Seconds to wait for a cluster's worker, or its file.")] = 60,
) -> None:
    """Write the catalogue as Parquet or CSV or, with --depth, deeper terms as Parquet shards."""
    if depth is None:
        if maps or more or seed or scheduler or shard_depth is not None:
            raise InputError("--map, --seed, --shard-depth and --scheduler are for shards, which need --depth")
        from tripstern.etl.export import data_package as whole

        with _status() as show:
            show(f"Writing {folder}", False)
            package = whole.export(folder, db, form.lower())
        count, stored_seed = len(package["resources"]), ",".join(package["seed"])
        tell(f"Wrote {count} relations and datapackage.json in {folder}, from the seed {stored_seed}")
        return
    if form.lower() != "parquet":
        raise InputError("Shards are written only as Parquet")
    from tripstern.etl.export import deep_terms

    root = whole_seed(seed_or_default(seed, db))
    with _status() as show:
        done = deep_terms.export_terms(
            folder,
            [*(maps or []), *(more or [])] or all_maps(),
            depth,
            root,
            shard_depth=deep_terms.SHARD_DEPTH if shard_depth is None else shard_depth,
            workers=_workers(workers),
            scheduler=scheduler,
            wait=wait,
            warn=lambda message: show(message, True),
            report=lambda tally: show(f"{tally.kept + tally.written:,} of {tally.shards:,} shards", False),
        )
    tell(f"Shards in {folder}: {done.written:,} written ({done.rows_written:,} terms), {done.kept:,} already there.")
    tell(f"From the seed {seed_text(root)}.")


def _workers(asked: int | None) -> int:
    from tripstern.etl.running.workers import core_count

    return min(core_count(), MOST_DEFAULT_WORKERS) if asked is None else asked


@contextmanager
def _stage_lines() -> Iterator[Callable[["Progress"], None]]:
    """A way to report the progress of the pipeline's stages, with a line for each."""
    from tripstern.etl.pipeline import STAGES

    def report(progress: "Progress") -> None:
        number = list(STAGES).index(progress.stage) + 1
        line = f"[{number:2}/{len(STAGES)}] {progress.stage:<22}{progress.rows:>14,} rows"
        show(f"{line}{progress.seconds:7.1f} s", progress.done)

    with _status() as show:
        yield report


@contextmanager
def _status() -> Iterator[Callable[[str, bool], None]]:
    """A way to show a line: for good if it is final, and otherwise beside a spinner, on a terminal only."""
    from rich.console import Console
    from rich.markup import escape

    console = Console(stderr=True, highlight=False, soft_wrap=True)
    with console.status("") as status:

        def show(line: str, final: bool) -> None:
            if final:
                console.print(line, markup=False)
            else:
                status.update(escape(line))

        yield show
