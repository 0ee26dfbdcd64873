"""The tables of a catalogue, as SQLAlchemy models. Their comments go into the file and into the manual."""

from tripstern.models.base import Base
from tripstern.models.extremes import Certificate, ExtremeWord, JointSpectralRadius, PathCondition, Pattern
from tripstern.models.maps import BuildInfo, ClassMember, Map
from tripstern.models.references import Claim, OeisEntry, OeisLink
from tripstern.models.sequences import Fit, MapSequence, Sequence, SequenceTerm, Statistic
from tripstern.models.sums import GeneralSum, SumLimit
from tripstern.models.terms import ForbiddenTriple, LevelStats, Occurrence, Term

__all__ = [
    "Base",
    "BuildInfo",
    "Certificate",
    "Claim",
    "ClassMember",
    "ExtremeWord",
    "Fit",
    "ForbiddenTriple",
    "GeneralSum",
    "JointSpectralRadius",
    "LevelStats",
    "Map",
    "MapSequence",
    "Occurrence",
    "OeisEntry",
    "OeisLink",
    "PathCondition",
    "Pattern",
    "Sequence",
    "SequenceTerm",
    "Statistic",
    "SumLimit",
    "Term",
]
