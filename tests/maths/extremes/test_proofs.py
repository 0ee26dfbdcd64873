import ast
import inspect
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

import pytest
from flint import ctx
from hypothesis import given
from hypothesis import strategies as st

from tripstern import Recurrence, TripMap, level_maxima, level_minima
from tripstern.errors import CertificateError
from tripstern.maths.extremes.patterns import Pattern
from tripstern.maths.extremes.proofs import checked_levels, checker, ranked_sums, shape_checker, shapes
from tripstern.maths.extremes.proofs.certificates import Certificate, ClosedShapes, NoGrowth
from tripstern.maths.extremes.proofs.inclusion import find_inclusion
from tripstern.maths.extremes.studies import quick_proof, study

import naive
from published import OEIS

ONES = (1, 1, 1)


@cache
def proof(label, statistic="max"):
    return quick_proof(TripMap.parse(label), ONES, statistic)


def rejected(certificate, recurrence=None):
    try:
        if recurrence is None:
            checker.check(certificate)
        else:
            checker.check_recurrence(certificate, recurrence)
    except CertificateError:
        return True
    return False


def with_bound(certificate, **changes):
    return replace(certificate, bound=replace(certificate.bound, **changes))


@pytest.mark.parametrize(
    ("label", "signature", "valid_from", "method"),
    [
        ("e,12,e", (1, 1), 2, "hull inclusion"),
        ("e,e,e", (1, 0, 1), 3, "hull inclusion"),
        ("e,23,23", (0, 1, 1), 3, "hull inclusion"),
        ("e,13,132", (0, 0, 2, 0, 0, 2, 0, 0, 1), 10, "hull inclusion"),
        ("e,123,132", (0, 0, 2, 0, 0, 1, 0, 0, 1), 14, "hull inclusion"),
        ("e,13,e", (0, 2, 0, 1, 0, -1), 6, "closed families"),
    ],
)
def test_the_short_recurrences_are_proved_and_survive_json(label, signature, valid_from, method):
    certificate, recurrence = proof(label)
    assert (recurrence.signature, recurrence.valid_from, certificate.method) == (signature, valid_from, method)
    assert Certificate.from_json(certificate.to_json()) == certificate


@given(st.sampled_from(naive.LABELS), st.tuples(*[st.integers(-3, 5)] * 3), st.sampled_from(["max", "min"]))
def test_whatever_is_proved_is_true_far_beyond_the_levels_searched(label, seed, statistic):
    if found := quick_proof(TripMap.parse(label), seed, statistic):
        find = level_maxima if statistic == "max" else level_minima
        assert found[1].terms(131) == [each.value for each in find(label, 130, seed)]


def test_a_fixed_coordinate_does_not_keep_families_from_closing():
    assert quick_proof(TripMap.parse("e,123,e"), (2, 3, 5), "max")[1].signature == (1, 1)


def test_a_recurrence_that_a271486_obeys_only_from_5_to_12_is_rejected():
    trip, terms, signature = TripMap.parse("e,13,23"), OEIS["A271486"], (0, 0, 2, 1)
    assert [n for n in range(5, 14) if terms[n] != 2 * terms[n - 3] + terms[n - 4]] == [13]
    false = Recurrence(signature, 5, tuple(terms[:5]))
    assert rejected(study(trip, ONES, "max", 0).certificate, false)
    # As an upper bound it is true, so what must fail is the other half of the proof.
    hull, words = find_inclusion(trip, ONES, signature, 5), level_maxima(trip, 26)[13:]
    witnesses = tuple(Pattern("", "00110011001101", top.word, 0) for top in words)
    with pytest.raises(CertificateError, match="falls short at level 13"):
        checker.check_recurrence(Certificate(trip, ONES, "max", 13, witnesses, hull), false)


def test_the_range_that_the_oeis_conjectures_for_a271489_is_rejected():
    certificate, true = proof("e,123,132")
    assert not rejected(certificate, true)
    assert rejected(certificate, Recurrence(true.signature, 9, true.initial[:9]))


def test_tampered_hull_inclusions_are_rejected():
    certificate, recurrence = proof("e,13,132")
    first, *rest = combinations = certificate.bound.combinations
    heavier = tuple(replace(weight, weight=weight.weight + Fraction(1, 10**9)) for weight in first)
    tampered = [
        with_bound(certificate, combinations=combinations[:1]),
        with_bound(certificate, combinations=(heavier, *rest)),
        with_bound(certificate, level=certificate.bound.level - 1),
        with_bound(certificate, signature=(0, 0, 3, 0, 0, 2, 0, 0, 1)),
        replace(certificate, witnesses=certificate.witnesses[1:]),
        replace(certificate, witnesses=(replace(certificate.witnesses[0], coordinate=2), *certificate.witnesses[1:])),
        replace(certificate, seed=(1, 2, 1)),
        replace(certificate, statistic="min"),
        replace(certificate, bound=NoGrowth()),
    ]
    assert [rejected(each, recurrence) for each in tampered] == [True] * len(tampered)


def test_tampered_families_are_rejected():
    certificate, _ = proof("e,13,e")
    families = certificate.bound.families
    for place, family in enumerate(families):
        for change in ({"root": (0, 0, 0)}, {"root": tuple(3 * entry for entry in family.root)}, {"left": -1}):
            changed = (*families[:place], replace(family, **change), *families[place + 1 :])
            is_needed = any(place in (other.left, other.right) for other in families if other is not family)
            assert rejected(with_bound(certificate, families=changed)) or not is_needed
    assert rejected(with_bound(certificate, families=()))
    assert rejected(with_bound(certificate, unit=certificate.bound.unit + 1))
    assert rejected(with_bound(certificate, cone=((1, 0, 0), (0, 1, 0), (0, 0, 1))))
    assert rejected(replace(certificate, witnesses=(Pattern("", "01", "", 0),)))


@pytest.mark.parametrize(("label", "statistic"), [("e,e,e", "min"), ("e,e,e", "max"), ("e,13,e", "max")])
def test_a_witness_with_a_defect_is_rejected_by_the_bounds_that_need_one_run(label, statistic):
    certificate, _ = proof(label, statistic)
    first, *rest = certificate.witnesses
    same_words = replace(first, defects=("",))
    with pytest.raises(CertificateError, match="witness with defects"):
        checker.check(replace(certificate, witnesses=(same_words, *rest)))


def test_families_reject_a_witness_with_another_characteristic_polynomial():
    certificate, _ = proof("e,13,e")
    first, *_ = certificate.witnesses
    # Its prefix is the best word of a later level, but its period does not keep up.
    level = certificate.start + (first.residue - certificate.start) % first.modulus
    other = Pattern(first.word(level), "00", "", first.coordinate)
    with pytest.raises(CertificateError, match="period is unlike"):
        checker.check(replace(certificate, witnesses=(other,)))


@cache
def shape_proof():
    return study(TripMap.parse("e,23,e"), ONES, "max", 0)


def test_moving_defects_are_proved_and_survive_json():
    found = shape_proof()
    assert (found.certificate.method, [found.is_proved(each) for each in found.fits]) == ("closed shapes", [True] * 5)
    assert Certificate.from_json(found.certificate.to_json()) == found.certificate


@pytest.mark.parametrize("seed", [(2, 3, 5), (7, 1, 0), (1, -1, 3), (40, 1, 9)])
def test_witnesses_with_defects_stay_best_far_beyond_the_levels_searched(seed):
    found = study(TripMap.parse("e,23,e"), seed, "max", 700)
    assert found.certificate.method == "closed shapes"
    assert found.values[:701] == [top.value for top in level_maxima("e,23,e", 700, seed)]


def test_tampered_shapes_are_rejected():
    certificate = shape_proof().certificate
    kept = certificate.bound.shapes
    assert all(rejected(with_bound(certificate, shapes=kept[:i] + kept[i + 1 :])) for i in range(0, len(kept), 23))
    assert rejected(with_bound(certificate, repeats=1))
    assert rejected(with_bound(certificate, period="0101"))
    assert rejected(replace(certificate, start=certificate.start // 4))
    assert rejected(replace(certificate, seed=(1, 2, 1)))


def test_defects_that_are_not_evenly_spaced_are_rejected():
    certificate = shape_proof().certificate
    for place, witness in enumerate(certificate.witnesses):
        if witness.defects:
            runs = witness.period * 2 * (1 + len(witness.defects))
            for uneven in (replace(witness, prefix=witness.prefix + runs), replace(witness, tail=runs + witness.tail)):
                witnesses = (*certificate.witnesses[:place], uneven, *certificate.witnesses[place + 1 :])
                with pytest.raises(CertificateError, match="may beat a witness"):
                    checker.check(replace(certificate, witnesses=witnesses))


def small_shape_certificate(seed=ONES, coordinate=2):
    listed = ("*", "*1", "*1*", "*1*1", "*10", "*100", "*1001", "*101", "*101*", "*1010", "*10100", "*10101")
    bound = ClosedShapes("0", 3, (*listed, "001*", "001*1"))
    return Certificate(TripMap.parse("e,12,12"), seed, "max", 9, (Pattern("", "0", "", coordinate),), bound)


def test_a_seed_that_is_not_whole_cannot_pass_the_test_for_zero():
    # From a seed so small, every coefficient is below the bound that shows an algebraic integer to be 0.
    assert not rejected(small_shape_certificate())
    assert rejected(small_shape_certificate(coordinate=0))
    with pytest.raises(CertificateError, match="seed of integers"):
        checker.check(small_shape_certificate((2.0**-300,) * 3, coordinate=0))


def test_a_coefficient_is_dropped_only_if_it_is_zero():
    # For (e,12,12), z of 0^a is a Fibonacci number, so it has no part in the eigenvalue 1.
    with ctx.workprec(shape_checker.FINE_BITS):
        found = shapes.Shapes(TripMap.parse("e,12,12"), ONES, "0", 3)
        assert [set(found.exponentials(("", ""), "0", i)) for i in range(3)] == [{(0,), (2,)}, {(1,)}, {(0,), (2,)}]


@pytest.mark.parametrize("shape", ["*", "*1*", "001*1", "*101*1"])
def test_a_shapes_ball_holds_all_its_words(shape):
    with ctx.workprec(shape_checker.COARSE_BITS):
        found = shapes.Shapes(TripMap.parse("e,12,12"), ONES, "0", 3)
        for first, second in product((3, 4, 5, 20), repeat=2):
            word = shape.replace("*", "0" * first, 1).replace("*", "0" * second)
            assert found.shape_of(word) == shape
            for ball, entry in zip(found.ball(shape), naive.node("e,12,12", word), strict=True):
                assert ball.overlaps(entry / found.eigenvalues[0] ** len(word))


@pytest.mark.parametrize(("count", "total", "lowest"), [(1, -3, -3), (2, 1, 0), (3, -2, -2), (4, 5, 1)])
def test_every_spacing_of_the_defects_is_examined(count, total, lowest):
    expected = [list(each) for each in product(range(lowest, 8), repeat=count) if sum(each) == total]
    assert sorted(shape_checker._offsets(count, total, lowest)) == expected


@pytest.mark.parametrize("limit", ["MOST_TERMS", "MOST_COMPARISONS"])
def test_the_work_on_shapes_is_limited(limit, monkeypatch):
    certificate = shape_proof().certificate
    monkeypatch.setattr(shape_checker, limit, 1000)
    shape_checker._listed_spacings.cache_clear()
    with pytest.raises(CertificateError, match="more than 1000"):
        checker.check.__wrapped__(certificate)


def test_a_recurrence_that_goes_wrong_late_is_rejected():
    found = shape_proof()
    whole = found.fits[0].recurrence
    assert rejected(found.certificate, Recurrence((0, 0, 0, 4, 0, 0, 0, -1), 200, tuple(whole.terms(200))))


def test_a_witness_that_loses_the_minimum_is_rejected():
    certificate, _ = proof("e,e,e", "min")
    assert rejected(replace(certificate, witnesses=(Pattern("", "0", "", 0),)))


def test_a_certificate_serves_only_its_own_tree():
    certificate, _ = proof("e,13,e")
    checker.check_tree(certificate, TripMap.parse("12,23,e"), ONES)
    for label, seed in (("e,13,23", ONES), ("e,13,e", (1, 1, 2))):
        with pytest.raises(CertificateError):
            checker.check_tree(certificate, TripMap.parse(label), seed)


@pytest.mark.parametrize("text", ["", "[]", '{"map": "e,e,e"}'])
def test_malformed_json_is_a_certificate_error(text):
    with pytest.raises(CertificateError, match="malformed"):
        Certificate.from_json(text)


@pytest.mark.parametrize("module", [checker, checked_levels, ranked_sums, shape_checker, shapes])
def test_the_checker_imports_nothing_of_the_search(module):
    imports = [
        node.module for node in ast.walk(ast.parse(inspect.getsource(module))) if isinstance(node, ast.ImportFrom)
    ]
    ours = {name.rpartition(".")[2] for name in imports if name.startswith("tripstern")}
    searches = {"search", "ceilings", "families", "defects", "inclusion", "simplex", "fronts", "studies", "fitting"}
    assert ours.isdisjoint(searches)
