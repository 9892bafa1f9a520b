-- The numbers that devices give their events.

-- A sequence is a counter if it ends in digits. Thirty-six of them leave a HUGEINT room to subtract.
CREATE OR REPLACE MACRO is_plain_number(s) AS
    regexp_full_match(s, '\s*([+-]?\d{1,36}(\.0+)?|0[xX][0-9a-fA-F]{1,15})\s*');

-- macro sequence_number(s): The counter in a `sequence`: the number that it is, or else the digits at its end. NULL if
--   it has none.
CREATE OR REPLACE MACRO sequence_number(s) AS CASE
    WHEN is_plain_number(s) THEN coalesce(try_cast(s AS BIGINT), try_cast(s AS HUGEINT))
    ELSE try_cast(regexp_extract(s, '(\d{1,36})\s*$', 1) AS HUGEINT) END;

-- macro sequence_prefix(s): What comes before the counter in a `sequence`.
CREATE OR REPLACE MACRO sequence_prefix(s) AS
    CASE WHEN is_plain_number(s) THEN '' ELSE regexp_replace(s, '\d{1,36}\s*$', '') END;

-- Text that sorts as people count, with "2.9" before "2.10".
CREATE OR REPLACE MACRO counting_key(s) AS list_transform(
    regexp_extract_all(s, '\d+|[^\d\s]+'), lambda run: CASE WHEN run[1] BETWEEN '0' AND '9'
        THEN printf('%09d', length(ltrim(run, '0'))) || ltrim(run, '0') ELSE run END);

-- macro sequence_rises(earlier, later): Whether two sequences say that one event came after another. A UUID or a digest
--   names an event, and orders nothing.
CREATE OR REPLACE MACRO sequence_rises(earlier, later) AS coalesce(CASE
    WHEN sequence_prefix(earlier) = sequence_prefix(later) THEN sequence_number(later) > sequence_number(earlier)
    WHEN regexp_matches(later, '(?i)[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-|^\s*[0-9a-f]{16,}\s*$') THEN false
    ELSE len(counting_key(earlier)) > 0 AND counting_key(later) > counting_key(earlier) END, false);
