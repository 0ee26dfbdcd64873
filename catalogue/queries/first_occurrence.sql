-- The least n, in the stored levels of a map, whose triple holds an entry.
-- Example: map=e,13,23 entry=100
CREATE OR REPLACE MACRO first_occurrence(map, entry) AS TABLE
SELECT t.level, t.n, bin(t.n)[2:] AS word, t.x, t.y, t.z
FROM terms AS t
WHERE t.map = map_label(map) AND whole_number(entry) IN (t.x, t.y, t.z)
ORDER BY t.n
LIMIT 1;
