"""Reading one sequence, whichever kind of map has it."""

from tripstern.maths.trees.maps import TripMap
from tripstern.reading.labels import Label
from tripstern.reading.reader import Reader
from tripstern.reading.sources import source_of
from tripstern.sequences.records import FitRecord, SequenceRecord


def stored_sequence(reader: Reader, label: str) -> SequenceRecord:
    """The sequence with this label, as `Reader.label` gives it. A loop over its n reads it only once."""
    sequence = reader.latest_sequence
    if sequence is None or sequence.label != label or not reader.is_read_only:
        sequence = reader.latest_sequence = _read(reader, label)
    return sequence


def _read(reader: Reader, label: str) -> SequenceRecord:
    source, parsed = source_of(label), Label.parse(label)
    sql = f"""
        SELECT description, note, (SELECT list(map) FROM map_sequences WHERE sequence = $1),
               (SELECT list(body ORDER BY certificate) FROM {source.certificates} WHERE sequence = $1)
        FROM {source.sequences} WHERE sequence = $1
    """
    ((description, note, maps, certificates),) = reader.rows(sql, [label])
    fits = reader.dictionaries(f"FROM {source.fits} WHERE sequence = ? ORDER BY modulus, residue", [label])
    return SequenceRecord(
        label=label,
        definition=reader.statistic(parsed.statistic),
        description=description,
        seed=reader.seed,
        terms=tuple(reader.stored_terms(label)),
        note=note,
        maps=tuple(sorted(TripMap(*each.split(",")) for each in maps or [])),
        combination=parsed.combination,
        fits=tuple(map(FitRecord.of, fits)),
        certificates=tuple(certificates or []),
    )
