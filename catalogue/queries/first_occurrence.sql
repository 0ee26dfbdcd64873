-- The least n, in the stored levels of a map, whose triple holds an entry.
-- Example: map=e,13,23 entry=100
CREATE OR REPLACE MACRO first_occurrence(map, entry) AS TABLE
WITH holders AS MATERIALIZED (
    SELECT t.level, t.n, t.x, t.y, t.z
    FROM terms AS t
    WHERE t.map = (SELECT map_label(map)::trip_map) AND whole_number(entry) IN (t.x, t.y, t.z)
)
SELECT level, n, bin(n)[2:] AS word, x, y, z
FROM holders
WHERE n = (SELECT min(n) FROM holders);
