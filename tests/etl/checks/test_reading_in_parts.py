import duckdb
import pytest

from tripstern.etl import checks
from tripstern.etl.checks import subject as subjects
from tripstern.etl.checks.subject import Subject
from tripstern.etl.running import batches

from running import alter


@pytest.mark.parametrize("characters", [1, 10_000, batches.CHARACTERS_AT_ONCE])
def test_sequences_are_read_whole_though_their_rows_are_scattered(copy, small, monkeypatch, characters):
    monkeypatch.setattr(batches, "CHARACTERS_AT_ONCE", characters)
    alter(copy, "CREATE TABLE moved AS FROM sequence_terms WHERE n % 7 = 3 AND sequence LIKE 'sum/%' ORDER BY n DESC")
    alter(copy, "DELETE FROM sequence_terms WHERE n % 7 = 3 AND sequence LIKE 'sum/%'")
    alter(copy, "INSERT INTO sequence_terms FROM moved; DROP TABLE moved")
    labels = ["sum/e,e,e", "sum/e,e,12", "max/e,13,23", "stern/classical"]
    with Subject(copy) as subject:
        read = dict(subject.stored.values({*labels, "no such label"}))
        assert all(subject.values[label] == read[label] for label in labels)
    assert read == {label: list(small.sequence(label)) for label in labels} | {"no such label": []}


def test_a_check_that_outgrows_the_frugal_limit_is_run_again_without_it(copy, monkeypatch):
    def gathers_a_long_list(subject):
        ((length,),) = subject.rows("SELECT len(list(i::VARCHAR)) FROM range(2_000_000) AS numbers(i)")
        yield f"{length} gathered"

    monkeypatch.setattr(subjects, "FRUGAL_BYTES", 8 * 2**20)
    monkeypatch.setattr(checks, "CHECKS", [gathers_a_long_list])
    with Subject(copy, frugal=True) as subject, pytest.raises(duckdb.OutOfMemoryException):
        subject.connection.execute("SELECT len(list(i::VARCHAR)) FROM range(2_000_000) AS numbers(i)").fetchall()
    (outcome,) = checks.verify(copy, frugal=True)
    assert outcome.failures == ["2000000 gathered"]
