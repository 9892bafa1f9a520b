-- The text of an event gives a voter's identity, a selection or a password.
WITH suspect_texts AS (
    -- A quick search spares most texts the slower ones. From those that it finds, take out the values that give
    -- nothing away: masks, and words such as "accepted".
    SELECT *,
           CASE WHEN regexp_matches(text, '(?i)vote|ssn|selection|choice|passw|pwd|passcode|pin|\d-\d\d-\d{4}')
                THEN regexp_replace(text,
                    '(?i)[:=#]\s*"?([*x#]{3,}|<?\[?(redacted|hidden|removed)'
                    || '|(ok|yes|no|true|false|null|none|accepted|rejected'
                    || '|valid|invalid|correct|incorrect|failed|success|required|changed)\b)', ' ', 'g')
           END AS remainder
    FROM event_texts
), disclosures AS (
    FROM suspect_texts
    WHERE regexp_matches(remainder,
        -- A label with a value after it, such as "password=abc".
        '(?i)\b(voter[ _-]?(id|name|number|no|registration)|ssn|selections?|choices?|votes?[ _-]?for'
        || '|password|passwd|pwd|passcode|pin)"?\s*[:=#]\s*"?[^\s"]'
        -- A vote in words.
        || '|\bvoted for \w'
        -- A voter's number.
        || '|\bvoter (id |#)?\d{5,}'
        -- A Social Security number.
        || '|\b\d{3}-\d\d-\d{4}\b')
)
SELECT device_id AS subject,
       format('{} appeared to hold a voter''s identity, a selection or a password. The text is not repeated here.',
              counted(sum(events), 'event')) AS summary,
       sum(events) AS count,
       list(cite(file_id, line, ordinal) ORDER BY ordinal, line) AS evidence
FROM disclosures
GROUP BY device_id
