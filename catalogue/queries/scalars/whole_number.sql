-- One integer, as a BIGINT. A fraction is an error, where a cast would round it.
CREATE OR REPLACE MACRO whole_number(written) AS
CASE
    WHEN regexp_full_match(written::VARCHAR, '\s*[+-]?\d+\s*') AND try_cast(written::VARCHAR AS BIGINT) IS NOT NULL
        THEN try_cast(written::VARCHAR AS BIGINT)
    ELSE error(concat(written, ' is not an exact integer of at most 64 bits'))
END;
