-- The exact terms of every statistic for every map.
CREATE OR REPLACE VIEW sequence_values AS
SELECT map_sequences.map, map_sequences.statistic, sequence, sequence_terms.n, sequence_terms.value,
       sequence_terms.value_int
FROM map_sequences
JOIN sequence_terms USING (sequence);
