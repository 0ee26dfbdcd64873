-- For every map and level, a word that reaches the maximum and one that reaches the minimum.
CREATE OR REPLACE VIEW positions AS
SELECT maps.map, extreme_words.statistic, extreme_words.level,
       CASE WHEN maps.swapped THEN translate(extreme_words.word, '01', '10') ELSE extreme_words.word END AS word
FROM maps
JOIN extreme_words USING (tree_map);
