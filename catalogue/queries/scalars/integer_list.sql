-- Integers, given as text with commas or as a list, as a list of decimal texts. A long literal without quotes
-- has become a DOUBLE and lost its digits, so it is refused.
CREATE OR REPLACE MACRO integer_list(written) AS
CASE
    WHEN regexp_matches(typeof(written), 'DOUBLE|FLOAT|DECIMAL')
        THEN error('Give exact integers, and put long ones in quotes: a DOUBLE has lost digits')
    WHEN regexp_full_match(written::VARCHAR, '[\s(\[{]*[+-]?\d+(\s*,\s*[+-]?\d+)*[\s,.)\]}]*')
        THEN list_transform(
            regexp_extract_all(written::VARCHAR, '-?\d+'),
            lambda term: regexp_replace(regexp_replace(term, '^(-?)0+(\d)', '\1\2'), '^-0$', '0')
        )
    ELSE error('Give integers separated by commas, as in ''1,2,3,5,8''')
END;
