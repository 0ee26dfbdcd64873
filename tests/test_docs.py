"""The examples in the README, the manual and the docstrings run, and the generated pages are current."""

import doctest
import importlib
import pkgutil
import re
import runpy
import shlex
from pathlib import Path

import duckdb
import pytest

import tripstern
import tripstern.maths

from running import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_examples_run(page, default_path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tripstern.duckdb").symlink_to(default_path)
    for example in re.split(r"^\$ tripstern ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        ran = run(*shlex.split(command))
        assert doctest.OutputChecker().check_output(expected, ran.out + ran.err, FLAGS), (
            f"{command}\n{ran.out}{ran.err}"
        )
    session = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(session).failed == 0
    with duckdb.connect("tripstern.duckdb", read_only=True) as connection:
        for statement in (each for block in blocks(page, "sql") for each in duckdb.extract_statements(block)):
            assert connection.execute(statement).fetchall(), statement.query


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_docstrings_examples_run():
    modules = pkgutil.walk_packages(tripstern.maths.__path__, "tripstern.maths.")
    outcomes = [doctest.testmod(importlib.import_module(module.name)) for module in modules]
    assert sum(outcome.attempted for outcome in outcomes) > 10
    assert sum(outcome.failed for outcome in outcomes) == 0


def test_the_generated_pages_are_current(default_path):
    for path, text in runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"](default_path):
        assert path.read_text(encoding="utf-8") == text, "Run make docs"
