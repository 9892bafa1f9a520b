-- What must not be shown.

-- macro secrets_in(text): A list of the places where a text seems to give a voter's identity, a selection or a
--   password, each as its first few characters. It is empty or NULL if there is none. It goes by wording alone.
CREATE OR REPLACE MACRO secrets_in(text) AS
-- A quick search spares most texts the slower ones.
CASE WHEN regexp_matches(text, '(?i)vote|ssn|selection|choice|passw|pwd|passcode|pin|\d-\d\d-\d{4}')
THEN regexp_extract_all(
    -- Take out the values that give nothing away: masks, and words such as "accepted".
    regexp_replace(text,
        '(?i)[:=#]\s*"?([*x#]{3,}|<?\[?(redacted|hidden|removed)'
        || '|(ok|yes|no|true|false|null|none|accepted|rejected'
        || '|valid|invalid|correct|incorrect|failed|success|required|changed)\b)', ' ', 'g'),
    -- A label with a value after it, such as "password=abc".
    '(?i)\b(voter[ _-]?(id|name|number|no|registration)|ssn|selections?|choices?|votes?[ _-]?for'
    || '|password|passwd|pwd|passcode|pin)"?\s*[:=#]\s*"?[^\s"]'
    -- A vote in words.
    || '|\bvoted for \w'
    -- A voter's number.
    || '|\bvoter (id |#)?\d{5,}'
    -- A Social Security number.
    || '|\b\d{3}-\d\d-\d{4}\b')
END;
