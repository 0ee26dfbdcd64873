"""Checks of the combination maps' values, recurrences and certificates."""

from tripstern.errors import CertificateError
from tripstern.etl.checks.subject import Checks, Failures, Subject, needs
from tripstern.etl.stages.combinations import combination_tables
from tripstern.maths.combinations.maps import CombinationMap, named_combinations
from tripstern.maths.extremes.proofs import checker
from tripstern.maths.extremes.proofs.certificates import Certificate
from tripstern.sequences.records import recurrence_of

checks = Checks()

ENUMERATED_LEVELS = 5
SUM_EXPONENTS = {"sum": 1, "sum_squares": 2}


@checks
@needs("combinations")
def combinations_are_reproduced(subject: Subject) -> Failures:
    """The combination maps' branches, values and fits are computed again."""
    for table, rows in combination_tables(subject.seed, subject.levels):
        if table != "combination_certificates":  # the checker judges those, whichever search found them
            yield from subject.differences(table, rows)


@checks
@needs("combinations")
def combination_values_match_enumeration(subject: Subject) -> Failures:
    """On the early levels, each value is what listing all the level's triples gives."""
    sql = f"SELECT * FROM combination_values WHERE n < {ENUMERATED_LEVELS}"
    for row in subject.dictionaries(sql):
        level = CombinationMap.parse(row["combination"]).level(row["n"], subject.seed)
        entries = [entry for triple in level for entry in triple]
        if row["statistic"] == "max":
            measured = max(entries)
        else:
            measured = sum(entry ** SUM_EXPONENTS[row["statistic"]] for entry in entries)
        if row["value"] != measured:
            yield f"{row['statistic']} of {row['combination']} on level {row['n']}"


@checks
@needs("combinations")
def combination_certificates_are_accepted(subject: Subject) -> Failures:
    """The checker accepts each certificate, and it is about the maxima of its row's map from the build's seed."""
    for row in subject.dictionaries("SELECT * FROM combination_certificates"):
        try:
            certificate = Certificate.from_json(row["body"], CombinationMap.parse)
            checker.check(certificate)
        except CertificateError as error:
            yield f"{row['combination']}: {error}"
            continue
        described = certificate.map.label, certificate.seed, certificate.statistic, certificate.method
        if described != (row["combination"], subject.seed, "max", row["method"]):
            yield f"the certificate of {row['combination']} is mislabelled"


@checks
@needs("combinations")
def proved_combination_fits_are_proved(subject: Subject) -> Failures:
    """A proved fit of a combination map has its order bound met, or follows from a stored certificate."""
    bodies = subject.rows("SELECT body FROM combination_certificates")
    certificates = [Certificate.from_json(body, CombinationMap.parse) for (body,) in bodies]
    for row in subject.dictionaries("SELECT * FROM combination_fits WHERE status = 'proved'"):
        statistic, recurrence = subject.statistic(row["statistic"]), recurrence_of(row)
        combination = named_combinations()[row["combination"]]
        if recurrence is None or statistic.proof(combination, subject.seed, recurrence, certificates) is None:
            yield f"{row['statistic']} of {row['combination']}"
