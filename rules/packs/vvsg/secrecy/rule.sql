SELECT device_id AS subject,
       counted(sum(events), 'event') || ' appeared to hold a voter''s identity, a selection or a password. The text is not repeated here.' AS summary,
       sum(events) AS count, list(cite(file_id, line, ordinal) ORDER BY ordinal, line) AS evidence
FROM event_texts
WHERE CASE WHEN regexp_matches(text, '(?i)vote|ssn|selection|choice|passw|pwd|passcode|pin|\d-\d\d-\d{4}') THEN regexp_matches(
    -- First take out the values that give nothing away.
    regexp_replace(text, '(?i)[:=#]\s*"?([*x#]{3,}|<?\[?(redacted|hidden|removed)|(ok|yes|no|true|false|null|none|accepted|rejected'
                         || '|valid|invalid|correct|incorrect|failed|success|required|changed)\b)', ' ', 'g'),
    '(?i)\b(voter[ _-]?(id|name|number|no|registration)|ssn|selections?|choices?|votes?[ _-]?for|password|passwd|pwd|passcode|pin)"?\s*[:=#]\s*"?[^\s"]'
    || '|\bvoted for \w|\bvoter (id |#)?\d{5,}|\b\d{3}-\d\d-\d{4}\b') END
GROUP BY device_id
