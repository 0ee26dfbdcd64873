-- The recurrences of every statistic for every map: a(n) = sum of signature[i] a(n - i modulus), for
-- n = residue (mod modulus) and n >= valid_from.
CREATE OR REPLACE VIEW fits AS
SELECT map_sequences.map, map_sequences.statistic, sequence_fits.*
FROM map_sequences
JOIN sequence_fits USING (sequence);
