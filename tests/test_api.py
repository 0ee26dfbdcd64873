"""The Python interface, and the file as a plain DuckDB client sees it."""

import duckdb
import pandas as pd
import pytest
import sqlalchemy as sa

import tripstern
from tripstern import models
from tripstern.errors import CatalogueError, InputError, LimitError
from tripstern.queries import definitions
from tripstern.queries.parameters import PARAMETERS

import naive
from running import alter

SUMS = naive.recurrent((4, -5, 4), (3, 8, 22), 201)


def test_no_digit_is_lost_on_the_way_to_pandas(small):
    assert small.sequence("e,e,e", "sum").tolist() == SUMS[:61]
    frame = small.sql("FROM sequence_values WHERE map = 'e,e,e' AND statistic = 'sum' ORDER BY n")
    assert frame["value"].tolist() == SUMS[:61]
    assert frame["value_int"].dropna().tolist() == [value for value in SUMS if value < 2**63]
    odd = 2**62 + 1
    sql = "SELECT sum(v) AS s, max(v)::DECIMAL(38) AS d, max(v)::BIGNUM AS b, [max(v), NULL] AS l"
    sql += " FROM unnest([?, ?]) AS t(v)"
    assert small.sql(sql, [odd, odd]).values.tolist() == [[2 * odd, odd, odd, [odd, None]]]
    assert small.sql("SELECT unnest([?, NULL]) AS v", [odd])["v"].tolist() == [odd, pd.NA]
    assert small.sql("SELECT ? AS v", [frame["n"][5]])["v"][0] == 5
    with pytest.raises(InputError, match="round"):
        small.sql("SELECT ?", [10**60 + 1])


def test_frames_of_terms_and_levels(small):
    assert small.terms("(e, 13, 23)", level=3)[["x", "y", "z"]].values.tolist() == [
        *map(list, naive.levels("e,13,23", 3)[3])
    ]
    assert small.level_stats("e,13,23")["max_entry"].tolist() == [1, 2, 3, 4, 6, 8, 11]
    assert small.sequence("e,e,e", "z").index[0] == 1


def test_a_level_past_the_depth_gets_a_message(small):
    for attempt in (lambda: small.terms("e,e,e", 7), lambda: small.sql("FROM level_histogram('e,e,e', 7)")):
        with pytest.raises(InputError, match="levels 0 to 6"):
            attempt()


def test_sequences_go_past_the_stored_levels(small):
    assert small.sequence("e,e,e", "sum", to=200).tolist() == SUMS
    assert small.sequence("max/e,23,12", to=90).tolist() == [top.value for top in tripstern.level_maxima("e,13,23", 90)]
    assert small.sequence("e,e,23", "distinct_triples", to=9)[9] == len(set(naive.levels("e,e,23", 9)[9]))
    assert small.sequence("e,e,e", "x", to=1024)[1024] == naive.node("e,e,e", "0" * 10)[0]
    with pytest.raises(LimitError, match="level 24"):
        small.sequence("e,e,e", "distinct_entries", to=25)


def test_a_conjecture_never_makes_terms(copy):
    alter(
        copy,
        "UPDATE sequence_fits SET status = 'conjectured', signature = ['1', '1', '1'] WHERE sequence = 'sum/e,e,e'",
    )
    with tripstern.connect(copy) as catalogue:
        assert catalogue.sequence("e,e,e", "sum", to=200).tolist() == SUMS


@pytest.mark.parametrize("query", definitions().values(), ids=lambda query: query.name)
def test_each_query_answers_its_example(default, query):
    assert set(query.parameters) <= set(PARAMETERS)
    assert len(default.query(query.name, **dict(pair.split("=") for pair in query.example.split()))) > 0


def test_queries_match_enumeration(small):
    tree = naive.levels("13,132,132", 6)
    entries = [entry for triple in tree[5] for entry in triple]
    assert dict(small.query("level_histogram", map="Mönkemeyer", level=5).values) == {
        e: entries.count(e) for e in entries
    }
    terms = [triple for level in tree for triple in level]
    assert small.query("first_occurrence", map="Mönkemeyer", entry=7)["n"][0] == 1 + [7 in t for t in terms].index(True)
    x, y, z = terms[40]
    found = small.query("find_triple", x=x, y=y, z=z).set_index("map").loc["13,132,132"]
    assert (found["times"], found["n"]) == (terms.count((x, y, z)), terms.index((x, y, z)) + 1)
    assert (len(small.query("maxima_table")), len(small.query("sums_table"))) == (8, 11)
    assert small.query("growth_ranking")["rank"].max() == 8


def test_two_maps_compared(small):
    def reasons(other):
        return dict(small.query("compare_maps", map="e,e,12", other=other)[["statistic", "reason"]].values)

    assert reasons("e,e,123")["sum_squares"].startswith("subdivision")
    assert reasons("e,13,123")["max"].startswith(("mirror", "subdivision"))
    assert reasons("e,e,e")["max"] == "the same proved recurrence and initial terms"
    assert reasons("e,e,e")["sum"] == "they part at n = 4"


@pytest.mark.parametrize(
    ("attempt", "hint"),
    [
        (lambda c: c.query("class_member", map="e,e,e"), "class_members"),
        (lambda c: c.query("class_members"), "needs map"),
        (lambda c: c.query("class_members", map="e,e,e", level=1), "no parameter 'level'"),
        (lambda c: c.query("level_terms", map="e,e,e", level="1; DROP TABLE maps"), "not an integer"),
        (lambda c: c.sequence("e,e,e", "maxi"), "max"),
        (lambda c: c.sql("FROM find_terms([123456789012345678901234567890123456789012])"), "quotes"),
        (lambda c: c.sql("DELETE FROM claims"), "read-only"),
        (lambda c: c.sql("COPY maps TO 'x.csv'"), "read-only"),
    ],
)
def test_mistakes_get_a_hint(small, attempt, hint):
    with pytest.raises(InputError, match=hint):
        attempt(small)


@pytest.mark.filterwarnings("error::tripstern.sql.cursor.InexactWarning")
def test_models_read_naturally(small):
    with small.session() as session:
        trip = session.scalars(sa.select(models.Map).where(models.Map.name == "Mönkemeyer")).one()
        assert (trip.representative.sigma, len(trip.conjugates), trip.f0) == ("e", 6, [[1, 1, 0], [0, 0, 1], [0, 1, 0]])
        assert {member.relation: len(member.members) for member in trip.classes}["maxima"] == 24
        sums = session.get(models.Sequence, "sum/e,e,e")
        assert (sums.fits[0].signature, sums.terms[60].value, len(sums.maps)) == ([4, -5, 4], SUMS[60], 12)
        assert sums in session.get(models.Map, "e,e,e").sequences


@pytest.mark.parametrize("read_only", [True, False])
def test_it_works_beside_a_plain_connection_and_never_writes(copy, read_only):
    with duckdb.connect(copy, read_only=read_only) as plain, tripstern.connect(copy) as catalogue:
        with catalogue.session() as session:
            assert session.query(models.Map).count() == len(plain.sql("FROM maps").fetchall()) == 216
        with pytest.raises(InputError, match="read-only"):
            catalogue.sql("CREATE TABLE mine AS SELECT 1")
    with pytest.raises(CatalogueError, match="closed"):
        catalogue.terms("e,e,e")


def test_the_file_is_complete_in_itself(copy):
    with duckdb.connect(copy, read_only=True, config={"autoload_known_extensions": False}) as plain:
        for catalogue in ("duckdb_tables()", "duckdb_views()", "duckdb_columns()", "duckdb_functions()"):
            sql = f"SELECT count(*) > 0, count(*) - count(nullif(comment, '')) FROM {catalogue} WHERE NOT internal"
            assert plain.sql(sql).fetchall() == [(True, 0)]
        assert len(plain.sql("FROM class_members('(id, (1 3), (32))', relation := 'maxima')").fetchall()) == 12


def test_a_coordinate_is_shown_to_have_proved_rules(small):
    assert small.fits("e,e,e", "x")["has_proved_rules"].all()
    assert not small.fits("e,e,e", "max")["has_proved_rules"].any()
    ruled = small.sql("SELECT DISTINCT statistic FROM sequence_summaries WHERE has_proved_rules ORDER BY 1")
    assert ruled["statistic"].tolist() == ["stern", "x", "y", "z"]


def test_values_follow_the_sequence_that_is_named_and_the_file_as_it_is(small, copy):
    asked = [("e,e,e", 3), ("e,e,e", 4), ("e,13,23", 4), ("e,e,e", 5)]
    expected = [naive.statistics(naive.levels(label, n)[n])["max"] for label, n in asked]
    assert [small.value(label, "max", n) for label, n in asked] == expected
    with duckdb.connect(copy) as writing, tripstern.connect(copy) as catalogue:
        assert catalogue.sequence("max/e,e,e")[3] == expected[0]
        writing.execute("UPDATE sequence_terms SET value = '0' WHERE sequence = 'max/e,e,e' AND n = 3")
        assert catalogue.sequence("max/e,e,e")[3] == 0
