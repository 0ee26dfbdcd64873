"""The public engine and the sessions are exact, and never write."""

from fractions import Fraction

import duckdb
import pandas as pd
import pytest
import sqlalchemy as sa

import tripstern
from tripstern.errors import CatalogueError, InputError
from tripstern.models import Claim, Fit, LevelStats, SequenceTerm
from tripstern.sql.cursor import InexactWarning

import naive

SUMS = naive.recurrent((4, -5, 4), (3, 8, 22), 1001)


@pytest.mark.parametrize(
    "query",
    [
        "FROM sequence_terms WHERE sequence = 'sum/e,e,e' ORDER BY n",
        sa.select(SequenceTerm).where(SequenceTerm.sequence == "sum/e,e,e").order_by(SequenceTerm.value),
    ],
)
def test_pandas_reads_exact_integers_through_the_engine(default, query):
    frame = pd.read_sql(query, default.engine)
    assert frame["value"].tolist() == SUMS
    assert frame["value_int"].dropna().tolist() == [term for term in SUMS if term < 2**63]


def test_tools_can_list_and_read_whole_tables(small):
    assert "maps" in sa.inspect(small.engine).get_table_names()
    assert len(pd.read_sql("occurrences", small.engine)) == 216 * 50


def test_nothing_is_written_though_the_process_may_write(copy):
    with duckdb.connect(copy) as own, tripstern.connect(copy) as catalogue:
        with catalogue.session() as session:
            for _ in range(2):
                with pytest.raises(sa.exc.DBAPIError, match="read-only"):
                    session.execute(sa.delete(Claim))
                session.rollback()
            with pytest.raises(InputError, match="read-only"):
                session.execute(sa.text("COMMIT; DELETE FROM claims"))
        with catalogue.engine.connect() as connection, pytest.raises(InputError, match="read-only"):
            connection.execution_options(isolation_level="AUTOCOMMIT").execute(sa.delete(Claim))
        assert own.execute("SELECT count(*) > 80 FROM claims").fetchall() == [(True,)]


def test_what_an_older_file_lacks_asks_for_an_upgrade(released_path):
    with tripstern.connect(released_path) as catalogue, catalogue.session() as session:
        assert session.scalar(sa.select(sa.func.max(SequenceTerm.value)).where(SequenceTerm.n == 0)) == 3
        with pytest.raises(CatalogueError, match=r"without value_mod.*tripstern migrate"):
            session.scalar(sa.select(SequenceTerm.value % 3))


def test_sessions_order_and_sum_numbers_as_numbers(default):
    ours = SequenceTerm.sequence == "sum/e,e,e"
    with default.session() as session:
        assert session.scalar(sa.select(sa.func.max(Fit.growth))).startswith("10.815")
        assert session.scalars(sa.select(Fit).order_by(Fit.growth.desc())).first().growth.startswith("10.815")
        means = session.scalars(sa.select(LevelStats.exact_mean)).all()
        assert session.scalar(sa.select(sa.func.max(LevelStats.exact_mean))) == max(means, key=Fraction)
        assert session.scalar(sa.select(sa.func.count()).where(ours, SequenceTerm.value_int > 1000)) == 995
        assert session.scalar(sa.select(sa.func.sum(SequenceTerm.value_int)).where(ours)) == sum(SUMS)
        assert session.scalar(sa.text("SELECT max(value) FROM sequence_terms WHERE sequence = 'sum/e,e,e'")) == SUMS[-1]


@pytest.mark.filterwarnings("error")
def test_pandas_gets_integers_under_any_name_and_from_whole_tables(small):
    totals = pd.read_sql("SELECT value AS total FROM sequence_terms WHERE sequence = 'sum/e,e,e'", small.engine)
    assert totals["total"].sum() == sum(SUMS[:61])
    assert pd.read_sql("SELECT value FROM sequence_terms WHERE n = 1", small.engine)["value"].dtype == "int64"
    whole = pd.read_sql_table("combination_values", small.engine)
    assert whole["value"].sum() == small.sql("SELECT sum(value) AS total FROM combination_values")["total"][0]


def test_pandas_own_64_bit_columns_are_warned_of(small):
    sql = "SELECT value FROM sequence_values WHERE statistic = 'sum' AND n = 36"
    with pytest.warns(InexactWarning, match=r"cat\.sql") as warned:
        frame = pd.read_sql(sql, small.engine)
    assert warned[0].filename == __file__
    assert frame["value"].astype(object).sum() == small.sql(sql)["value"].sum() == 9669777298682192220
    sql = "SELECT value FROM sequence_terms WHERE sequence = 'sum/e,e,e' AND n < 44 ORDER BY n"
    with pytest.warns(InexactWarning, match="chunks"):
        chunks = list(pd.read_sql(sql, small.engine, chunksize=43))
    assert pd.concat(chunk.astype(object) for chunk in chunks)["value"].tolist() == SUMS[:44]


@pytest.mark.parametrize(
    "statement",
    [
        "COPY maps TO '{path}' (FORMAT csv)",
        "COPY (SELECT 1) TO '{link}' (USE_TMP_FILE false)",
        "EXPLAIN ANALYZE COPY maps TO '{path}.wal'",
        "PREPARE later AS COPY maps TO '{path}'",
        "COPY maps TO ('{path}' || '')",
        "SET profiling_output = '{path}'",
    ],
)
def test_the_engine_never_writes_over_the_catalogue(copy, tmp_path, statement):
    (tmp_path / "link").symlink_to(copy)
    before = copy.read_bytes()
    with tripstern.connect(copy) as catalogue, catalogue.engine.connect() as connection:
        with pytest.raises(InputError, match=r"overwrite|plain quotes"):
            connection.exec_driver_sql(statement.format(path=str(copy).replace("'", "''"), link=tmp_path / "link"))
        with pytest.raises(InputError, match="overwrite"):
            connection.execute(sa.text("COPY maps TO :path"), {"path": str(copy)})
    assert copy.read_bytes() == before


def test_the_engine_copies_exact_answers_to_another_file(small, tmp_path):
    with small.engine.connect() as connection:
        query = "SELECT max(value) AS top FROM sequence_values WHERE statistic = 'max' AND n = 12"
        connection.exec_driver_sql(f"COPY ({query}) TO '{tmp_path}/top.csv'")
    assert (tmp_path / "top.csv").read_text() == "top\n377\n"


GREATEST = "SELECT max(value) AS top FROM sequence_values WHERE statistic = 'max' AND n = 12"


@pytest.mark.parametrize(
    "statement",
    [
        f"INSERT INTO mine VALUES (({GREATEST}))",
        f"INSERT INTO mine {GREATEST} RETURNING top",
        f"UPDATE mine SET top = ({GREATEST})",
        "DELETE FROM mine USING sequence_terms WHERE value > top",
        f"MERGE INTO mine USING ({GREATEST}) AS found USING (top) WHEN NOT MATCHED THEN INSERT",
        f"EXPLAIN ANALYZE INSERT INTO mine {GREATEST}",
        f"PREPARE later AS INSERT INTO mine {GREATEST}",
        f"PREPARE later AS COPY ({GREATEST}) TO 'top.csv'",
        f"PREPARE later AS {GREATEST} + ? * ?",
    ],
)
def test_a_statement_that_cannot_be_checked_gives_a_warning(small, statement):
    with small.engine.connect() as connection:
        connection.exec_driver_sql("CREATE OR REPLACE TEMP TABLE mine (top VARCHAR)")
        with pytest.warns(InexactWarning, match="can't check"):
            connection.exec_driver_sql(statement)


def test_changes_to_ones_own_rows_give_no_warning(small, recwarn):
    with small.engine.connect() as connection:
        connection.exec_driver_sql("CREATE OR REPLACE TEMP TABLE mine (n INTEGER)")
        connection.exec_driver_sql("INSERT INTO mine VALUES (?), (2), ((SELECT max(map_number) FROM maps))", (1,))
        connection.exec_driver_sql("UPDATE mine SET n = n + ?", (10,))
        assert connection.exec_driver_sql("DELETE FROM mine WHERE n = ? RETURNING n", (12,)).all() == [(12,)]
        assert connection.exec_driver_sql("FROM mine ORDER BY n").all() == [(11,), (226,)]
    assert not recwarn


def test_a_prepared_query_is_exact_too(small):
    rows = "FROM sequence_values WHERE statistic = 'max' AND n = $1"
    with small.engine.connect() as connection:
        for selected, rest, expected in (("max(value)", "", 377), ("value", "AND map = 'e,13,23'", 82)):
            connection.exec_driver_sql(f"PREPARE mine AS SELECT {selected} {rows} {rest}")
            assert connection.exec_driver_sql("EXECUTE mine(12)").all() == [(expected,)]
