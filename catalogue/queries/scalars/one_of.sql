-- The word, if it is one of the choices. Else an error that lists them.
CREATE OR REPLACE MACRO one_of(written, choices) AS
CASE
    WHEN list_contains(choices, written::VARCHAR) THEN written::VARCHAR
    ELSE error(concat('Unknown name ', written, '. Known: ', choices::VARCHAR))
END;
