WITH patterns AS (
    SELECT '(?i)\b(voter[ _-]?(id|name|number|no|registration)|ssn|selections?|choices?|votes?[ _-]?for|password|passwd|pwd|passcode|pin)"?\s*[:=#]\s*"?[^\s"]'
           || '|\bvoted for \w|\bvoter (id |#)?\d{5,}|\b\d{3}-\d\d-\d{4}\b' AS secret,
           '(?i)[:=#]\s*"?([*x#]{3,}|<?\[?(redacted|hidden|removed)|(ok|yes|no|true|false|null|none|accepted|rejected|valid|invalid|correct|incorrect|failed|success|required|changed)\b)' AS harmless
), suspect AS (
    FROM events
    WHERE regexp_matches(details, '(?i)vote|ssn|selection|choice|passw|pwd|passcode|pin|\d-\d\d-\d{4}')
    UNION
    FROM events WHERE regexp_matches(logged_description, '(?i)[:=#]|voted for|\d{5}|\d-\d\d-\d{4}')
      AND regexp_matches(logged_description, '(?i)vote|ssn|selection|choice|passw|pwd|passcode|pin|\d-\d\d-\d{4}')
)
SELECT device_id AS subject,
       counted(count(*), 'event') || ' appeared to hold a voter''s identity, a selection or a password. The text is not repeated here.' AS summary,
       count(*) AS count, list(cite(file_id, line, ordinal) ORDER BY ordinal, line) AS evidence
FROM suspect, patterns
WHERE regexp_matches(regexp_replace(concat_ws(' ', logged_description, details), harmless, ' ', 'g'), secret)
GROUP BY device_id
