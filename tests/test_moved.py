"""A program written against a release keeps working."""

import importlib
import inspect
import json
import pickle
from pathlib import Path

import duckdb
import pytest
import typer.main

from tripstern.cli.main import app
from tripstern.moved import MOVED

# For each release, its public names: `python module:name`, `command words`, `column table.name` and `macro name`.
RELEASES = sorted((Path(__file__).parent / "formats").glob("*.names.json"))


def released(path, kind):
    names = json.loads(path.read_text(encoding="utf-8"))
    return {key.removeprefix(f"{kind} "): value for key, value in names.items() if key.startswith(f"{kind} ")}


def commands(command, words):
    for parameter in command.params:
        yield from (f"{words} {flag}" for flag in parameter.opts)
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, f"{words} {name}")


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_python_names_keep_their_paths_and_leading_parameters(release):
    for path, parameters in released(release, "python").items():
        module, _, names = path.partition(":")
        thing = importlib.import_module(module)
        for name in names.split("."):
            assert name in dir(thing), path
            thing = getattr(thing, name)
        if parameters:
            assert list(inspect.signature(thing).parameters)[: len(parameters)] == parameters, path


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_commands_keep_their_arguments_and_flags(release):
    assert set(released(release, "command")) <= set(commands(typer.main.get_command(app), "tripstern"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_columns_keep_their_types_and_macros_their_parameters(release, small_path):
    columns = "SELECT table_name || '.' || column_name, [split_part(data_type, '(', 1)] FROM duckdb_columns()"
    macros = "SELECT function_name, parameters FROM duckdb_functions() WHERE NOT internal"
    with duckdb.connect(small_path, read_only=True) as connection:
        for kind, sql in (("column", columns), ("macro", macros)):
            found = dict(connection.execute(sql).fetchall())
            for name, details in released(release, kind).items():
                assert found[name][: len(details)] == details, name


@pytest.mark.parametrize("old_path", MOVED)
def test_an_old_path_has_the_names_of_its_new_homes(old_path):
    old = importlib.import_module(f"tripstern.{old_path}")
    for home in (importlib.import_module(f"tripstern.{name}") for name in MOVED[old_path]):
        for name, thing in vars(home).items():
            if getattr(thing, "__module__", None) == home.__name__ and not name.startswith("_"):
                assert getattr(old, name) is thing


def test_old_imports_and_old_pickles_give_todays_objects():
    import tripstern
    from tripstern.maths import classical
    from tripstern.maths.recurrences import Recurrence

    assert (classical.stern(11), Recurrence) == (5, tripstern.Recurrence)
    assert pickle.loads(b"ctripstern.maths.maps\nTripMap\n.") is tripstern.TripMap


def test_a_module_that_was_split_still_has_its_models_and_charts():
    from tripstern import models
    from tripstern.models.sequences import Fit
    from tripstern.models.terms import ForbiddenTriple, Occurrence
    from tripstern.plots import charts, triples

    assert (Fit, ForbiddenTriple, Occurrence) == (models.SequenceFit, models.ForbiddenTriple, models.Occurrence)
    assert charts.forbidden is triples.forbidden
