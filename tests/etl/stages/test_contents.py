"""What a build holds, against naive enumeration, the OEIS and the paper."""

import json
import statistics
from fractions import Fraction
from itertools import chain, product

import pytest
import sympy

import tripstern
from tripstern.etl.stages.combinations import combination_rows
from tripstern.maths.combinations.maps import named_combinations

import naive
from published import MAXIMA, OEIS, SUMS
from running import run

SEEDS = ["2,3,5", "-1,-2,-1"]


@pytest.fixture(scope="module", params=["1,1,1", *SEEDS])
def seeded(request, built, small_path):
    path = (
        built(request.param, "--depth", 6, "--levels", 60, "--seed", request.param)
        if request.param in SEEDS
        else small_path
    )
    with tripstern.connect(path) as catalogue:
        yield catalogue


def rows(catalogue, sql, *parameters):
    return [tuple(row) for row in catalogue.sql(sql, parameters).astype(object).values.tolist()]


def test_all_216_maps_agree_with_naive_enumeration(seeded):
    trees = {label: naive.levels(label, 6, seeded.seed) for label in naive.LABELS}
    terms = [
        (m, k, 2**k + i, *t) for m, tree in trees.items() for k, level in enumerate(tree) for i, t in enumerate(level)
    ]
    assert rows(seeded, "FROM terms") == rows(seeded, "FROM terms ORDER BY map, n") == terms
    stored = {
        row[:3]: row[3] for row in rows(seeded, "SELECT map, statistic, n, value FROM sequence_values WHERE n <= 6")
    }
    measured = {(row["map"], row["level"]): row for row in seeded.sql("FROM level_stats").to_dict("records")}
    for label, tree in trees.items():
        assert [stored[label, "y", n] for n in (1, 2, 3)] == [tree[0][0][1], tree[1][0][1], tree[1][1][1]]
        assert [stored[label, "entries", n] for n in (4, 5, 6)] == list(tree[1][0])
        for k, level in enumerate(tree):
            expected, row = naive.statistics(level), measured[label, k]
            assert {name: stored[label, name, k] for name in expected} == expected
            assert [row[name] for name in ("max_entry", "sum_y", "max_count")] == [
                expected[name] for name in ("max", "sum_y", "max_count")
            ]
            assert Fraction(row["exact_variance"]) == statistics.pvariance(Fraction(e) for t in level for e in t)
            assert int("1" + row["max_word"], 2) - 2**k == [max(t) for t in level].index(expected["max"])


def test_every_maps_words_reach_its_extremes(seeded):
    sql = "SELECT map, word, value FROM positions AS p JOIN sequence_values AS v USING (map, statistic) WHERE n = level"
    found = rows(seeded, sql + " AND level IN (3, 60)")
    assert len(found) == 216 * 4
    assert all(value in naive.node(label, word, seeded.seed) for label, word, value in found)


def test_verify_passes(seeded):
    ran = run("verify", "--db", seeded.path)
    assert ran.code == 0, ran.out


def test_general_sums_give_this_seeds_sums(seeded):
    a, b, c = seeded.seed
    for label in ("e,12,e", "13,23,132", "123,e,12"):
        sums = seeded.sequence(label, "sum").tolist()
        assert seeded.query("seed_sums", map=label, a=a, b=b, c=c)["value"].tolist() == sums[:31]
        form = sympy.sympify(seeded.query("general_sum", map=label)["closed_form"][0])
        assert form.subs({"a": a, "b": b, "c": c, "n": 5}).expand() == sums[5]


def test_the_default_build_has_every_term(default):
    assert rows(default, "SELECT count(*), max(level) FROM terms") == [(28_311_336, 16)]
    assert default.terms("123,e,23", 16)[["x", "y", "z"]].values.tolist() == [
        *map(list, naive.levels("123,e,23", 16)[16])
    ]


@pytest.mark.parametrize("number", [*MAXIMA, *SUMS])
def test_sequences_are_those_of_the_oeis_and_are_linked(default, number):
    label, statistic = (MAXIMA[number], "max") if number in MAXIMA else (SUMS[number], "sum")
    sequence = default.sequence(label, statistic)
    assert sequence.tolist()[: len(OEIS[number])] == OEIS[number]
    assert (sequence.name, "terms", 0) in rows(default, "SELECT sequence, kind, shift FROM by_a_number(?)", number)


def test_shifted_terms_are_told_from_shared_recurrences(small):
    found = dict(
        rows(
            small,
            "SELECT a_number, shift FROM oeis_links JOIN sequences USING (sequence) WHERE statistic IN ('max', 'sum')",
        )
    )
    shifted = {"A000045": 2, "A000930": 2, "A000931": 7, "A155020": 2, "A200752": 4}
    assert {number: found[number] for number in shifted} == shifted
    sql = "SELECT a_number FROM oeis_links WHERE kind = 'recurrence' AND sequence LIKE 'sum/%' ORDER BY ALL"
    assert rows(small, sql) == [("A006131",), ("A007689",), ("A061646",), ("A080040",), ("A215404",)]


def test_the_numbers_of_classes(small):
    counts = dict(rows(small, "SELECT relation, count(DISTINCT class_label) FROM classes GROUP BY ALL"))
    assert counts == {"kappa": 36, "mirror": 21, "subdivision": 15, "sums": 11, "maxima": 8}


def test_a_subdivision_witness_is_closed(small):
    for leader, label, witness in rows(
        small, "SELECT class_label, map, witness FROM classes WHERE relation = 'subdivision'"
    ):
        moves, permuted = json.loads(witness), lambda triple, name: naive.times(triple, naive.PERMUTATIONS[name])
        for name, targets in moves.items():
            children = naive.levels(leader, 1, (1, 10, 100))[1]
            assert {*map(permuted, children, targets)} == {*naive.levels(label, 1, permuted((1, 10, 100), name))[1]}
            assert set(targets) <= set(moves)


def test_the_long_recurrences_of_the_maxima(default):
    whole, *classes = default.recurrences("e,23,e", "max")
    assert {i + 1: c for i, c in enumerate(whole.signature) if c} == {4: 4, 16: -15, 24: 15, 36: -4, 40: 1}
    assert whole.valid_from == 56
    assert [r.signature for r in classes] == [(4, 0, -4, 1), (4, -1), (4, -1), (4, -1, 4, -16, 4, -1, 4, -1)]
    whole, *classes = default.recurrences("e,13,23", "max")
    assert (whole.order, whole.valid_from, default.fits("e,13,23", "max")["status"][0]) == (1008, 1032, "proved")
    assert whole.terms(1200) == [top.value for top in tripstern.level_maxima("e,13,23", 1199)]
    assert [r.order for r in classes] == [9, 3, 9, 3, 3, 9, 51, 3, 3, 24, 24, 3, 3, 9]
    assert {r.signature for r in classes if r.order == 3} == {(103, -83, 1)}


def test_every_map_has_one_proved_recurrence_for_its_maxima(small):
    sql = "SELECT count(*) FROM fits WHERE statistic = 'max' AND modulus = 1 AND status = 'proved'"
    assert rows(small, sql) == [(216,)]


def test_the_stored_rules_give_the_coordinates(seeded):
    rules = seeded.sql("FROM regular_rules WHERE map IS NOT NULL").to_dict("records")
    assert len({(rule["map"], rule["statistic"]) for rule in rules}) == 648
    trees = {label: [None, *chain(*naive.levels(label, 6, seeded.seed))] for label in naive.LABELS}
    for rule, n in product(rules, range(1, 8)):
        tree, place = trees[rule["map"]], "xyz".index(rule["statistic"])
        parts = zip(rule["coefficients"], rule["moduli"], rule["residues"], strict=True)
        assert tree[rule["modulus"] * n + rule["residue"]][place] == sum(
            c * tree[m * n + r][place] for c, m, r in parts
        )


def test_what_is_proved(default):
    sql = "SELECT sum(len(maps)) FROM sequence_summaries WHERE statistic = ? AND status = 'proved'"
    assert [rows(default, sql, name)[0][0] for name in ("max", "min", "max_count", "ones")] == [216] * 4
    assert rows(default, sql, "sum_fourth_powers") == [(216,)]
    assert rows(default, "SELECT count(*) FROM fits WHERE status = 'conjectured'") == [(0,)]


@pytest.mark.parametrize("label", ["e,13,23", "e,23,e"])
def test_maxima_taken_from_proved_witnesses_are_those_of_dominance_pruning(default, label):
    assert default.sequence(label, "max").tolist() == [top.value for top in tripstern.level_maxima(label, 1000)]


@pytest.mark.parametrize(
    ("label", "growth", "word"),
    [
        ("e,13,e", "1.49899286313", "01"),
        ("e,13,132", "1.41467176097", "001"),
        ("e,123,132", "1.36562875439", "001"),
        ("e,23,e", "1.38991066352", "0011"),
        ("e,13,23", "1.39164519245", "00110011001101"),
    ],
)
def test_joint_spectral_radii(seeded, label, growth, word):
    assert rows(seeded, "SELECT growth[:13], word FROM joint_spectral_radii WHERE map = ?", label) == [(growth, word)]


def test_limits_of_sums_are_approached(default):
    for above, below, digits in rows(
        default, "SELECT numerator, denominator, digits FROM sum_limits WHERE map = '23,e,132'"
    ):
        ratio = Fraction(default.sequence("23,e,132", above)[1000], default.sequence("23,e,132", below)[1000])
        assert abs(ratio - Fraction(digits)) < Fraction(1, 10**30)


def test_forbidden_triples(small):
    assert rows(small, "SELECT x, y, z FROM smallest_forbidden('e,e,e', count := 2)") == [(2, 2, 3), (2, 2, 4)]
    for label in ("e,e,23", "123,13,e"):
        terms, _ = naive.small_terms(label, 12)
        assert rows(small, "SELECT occurring FROM occurrences WHERE map = ? AND bound = 12", label) == [(len(terms),)]
        cube = sorted(((x, y, z) for x in range(1, 9) for y in range(1, 9) for z in range(1, 9)), key=max)
        found = rows(small, "SELECT x, y, z FROM smallest_forbidden(?, count := 30, potential_only := false)", label)
        assert found == [triple for triple in cube if triple not in terms][:30]


def test_the_known_corrections_are_found_and_the_rest_stands(small):
    corrected = {claim for (claim,) in rows(small, "SELECT claim FROM claims WHERE verdict = 'corrected'")}
    assert {claim for claim in corrected if not claim.startswith("general-sum-form")} == {
        *("level-numbers", "generating-function", "maxima-terms/e,23,e", "maxima-terms/e,23,23", "coordinate-growth"),
        *("germs", "seed-minima-left", "seed-minima-right", "eleven-general-sums"),
    }


def test_the_rows_of_the_combination_maps_can_be_had_without_a_build(small):
    tables = combination_rows((1, 1, 1), 60)
    stored = rows(small, "SELECT combination, statistic, n, value FROM combination_values")
    assert sorted(tuple(row.values()) for row in tables["combination_values"]) == sorted(stored)
    assert [row["combination"] for row in tables["combinations"]] == list(named_combinations())
