"""Checks of the certificates, the joint spectral radii and the positions of maxima and minima."""

from collections import Counter
from collections.abc import Callable
from functools import cache, lru_cache

from tripstern.errors import CertificateError
from tripstern.etl.checks.subject import Checks, Failures, Subject
from tripstern.etl.stages.extremes import certificate_label, radius_rows
from tripstern.maths.exact.matrices import Triple, act
from tripstern.maths.extremes.patterns import Pattern, reaches_from
from tripstern.maths.extremes.proofs import checker
from tripstern.maths.extremes.proofs.certificates import Certificate
from tripstern.maths.trees.equivalences import least_tree
from tripstern.maths.trees.maps import TripMap
from tripstern.statistics import EXTREMES

checks = Checks()

CHUNK = 56


@checks
def certificates_are_accepted(subject: Subject) -> Failures:
    """The checker accepts every certificate, and its row describes it."""
    for row, certificate in subject.certificates:
        try:
            checker.check(certificate)
        except CertificateError as error:
            yield f"{row['certificate']}: {error}"
        if (row["certificate"], row["method"]) != (certificate_label(certificate), certificate.method):
            yield f"{row['certificate']} is mislabelled"


@checks
def radii_follow_from_certificates(subject: Subject) -> Failures:
    """Each map's joint spectral radius is the growth of the witnesses of a certificate for its maxima."""
    yield from subject.differences("joint_spectral_radii", radius_rows(subject.standard_certificates("max")))


@checks
def positions_are_complete(subject: Subject) -> Failures:
    """Each map has one word for each stored level of its maxima and of its minima."""
    sql = """
        SELECT map, statistic, count(*) FROM maps JOIN extreme_words USING (tree_map) WHERE strlen(word) = level
        GROUP BY ALL HAVING count(*) = count(DISTINCT level)
    """
    counts = Counter({(label, name): words for label, name, words in subject.rows(sql)})
    for row in subject.sequences.values():
        if row["statistic"] not in EXTREMES:
            continue
        for trip in row["maps"]:
            if counts[trip.label, row["statistic"]] != row["term_count"]:
                yield f"{row['statistic']} of ({trip})"


@checks
def words_reach_the_extremes(subject: Subject) -> Failures:
    """The triple of each stored word holds the maximum, or the minimum, of its level."""
    node = _nodes(subject.seed)
    for row in subject.each_row("extreme_words"):
        label, name, level = row["tree_map"], row["statistic"], row["level"]
        if subject.extreme_values[subject.labels[label, name]][level] not in node(label, row["word"]):
            yield f"{name} of ({label}) on level {level}"


@checks
def patterns_reach_the_extremes(subject: Subject) -> Failures:
    """A pattern holds on the stored levels from from_level on, and a proved one is a certificate's witness."""
    for row in subject.dictionaries("SELECT * FROM patterns"):
        trip, name = TripMap.parse(row["map"]), row["statistic"]
        coordinate = "xyz".index(row["coordinate"])
        pattern = Pattern(row["prefix"], row["period"], row["tail"], coordinate, tuple(row["defects"]))
        start = reaches_from(pattern, trip, subject.seed, subject.extreme_values[subject.labels[trip.label, name]])
        holds = (row["modulus"], row["residue"]) == (pattern.modulus, pattern.residue) and start <= row["from_level"]
        lacks_proof = row["status"] == "proved" and pattern not in _witnesses(subject, trip, name)
        if not holds or lacks_proof:
            yield f"{name} of ({trip}) for the residue {row['residue']}"


def _witnesses(subject: Subject, trip: TripMap, statistic: str) -> list[Pattern]:
    """The witnesses of the certificates of the map's tree, in the map's own letters and coordinates."""
    tree, symmetry = least_tree(trip, subject.seed)
    about = (each for each in subject.certificates_of(statistic, tree) if _is_about(each, trip, subject.seed))
    return [symmetry.pattern(witness) for certificate in about for witness in certificate.witnesses]


def _is_about(certificate: Certificate, trip: TripMap, seed: Triple) -> bool:
    try:
        checker.check_tree(certificate, trip, seed)
    except CertificateError:
        return False
    return True


def _nodes(seed: Triple) -> Callable[[str, str], Triple]:
    """A way to the triple of a map's word. Words are nearly periodic, so they share their beginnings and chunks."""
    parsed = cache(TripMap.parse)

    @lru_cache(maxsize=256)
    def after_chunks(label: str, beginning: str) -> Triple:
        triple = seed
        for start in range(0, len(beginning), CHUNK):
            triple = act(triple, parsed(label).matrix(beginning[start : start + CHUNK]))
        return triple

    def node(label: str, word: str) -> Triple:
        cut = len(word) - len(word) % CHUNK
        return act(after_chunks(label, word[:cut]), parsed(label).matrix(word[cut:]))

    return node
