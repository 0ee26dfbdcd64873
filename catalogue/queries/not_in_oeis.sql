-- The sequences with no known OEIS entry. Until tripstern oeis import has run, only the paper's are known.
CREATE OR REPLACE MACRO not_in_oeis() AS TABLE
SELECT s.sequence, s.statistic, s.first_terms, s.status, len(s.maps) AS map_count
FROM sequence_summaries AS s
WHERE len(s.oeis) = 0
ORDER BY s.sequence_number;
