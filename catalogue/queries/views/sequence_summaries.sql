-- Each sequence on one row, with its maps, its leading terms and the OEIS entries that have the same terms.
CREATE OR REPLACE VIEW sequence_summaries AS
SELECT
    sequences.sequence, sequences.sequence_number, sequences.statistic,
    -- maps: The maps that have this sequence.
    (SELECT coalesce(list(m.map ORDER BY m.map_number), [])
     FROM map_sequences AS ms JOIN maps AS m USING (map) WHERE ms.sequence = sequences.sequence) AS maps,
    -- first_terms: Up to 12 leading terms, as decimal text.
    (SELECT list(t.value ORDER BY t.n) FROM sequence_terms AS t
     WHERE t.sequence = sequences.sequence AND t.n <= 12 AND t.n < sequences.first_index + 12) AS first_terms,
    -- oeis: The entries known to have the same terms.
    (SELECT coalesce(list(l.a_number ORDER BY l.a_number), []) FROM oeis_links AS l
     WHERE l.sequence = sequences.sequence AND l.kind = 'terms') AS oeis
FROM sequences;
