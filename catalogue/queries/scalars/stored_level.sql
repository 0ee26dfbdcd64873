-- The level, if its terms are stored. Else an error that says how deep they go.
CREATE OR REPLACE MACRO stored_level(wanted) AS (
    SELECT CASE
        WHEN try_cast(wanted AS DOUBLE) BETWEEN 0 AND b.depth AND wanted::DOUBLE % 1 = 0 THEN wanted::INTEGER
        ELSE error(concat(
            'Level ', wanted, ' is not stored: this catalogue has the terms of levels 0 to ', b.depth,
            '. Build a deeper one with tripstern build --depth'
        ))
    END
    FROM build_info AS b
);
