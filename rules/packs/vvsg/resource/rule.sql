-- A request for a resource has nothing in its text but general words and the name of its user.
WITH requests AS (
    SELECT *, lower(concat_ws(' ', description, CASE WHEN NOT is_placeholder(details) THEN details END)) AS text
    FROM events
    WHERE attempted = 'resource_request'
), unnamed AS (
    FROM requests
    WHERE regexp_replace(
        regexp_replace(text, '\b(by|user) ' || regexp_escape(lower(coalesce(user_id, ''))) || '($|\W)', ' '),
        '\b(resources?|files?|objects?|access(ed)?|request(s|ed)?|granted|denied|refused|failed|user'
            || '|an?|the|to|of|for|by|was|is|made)\b|[^\pL\pN]', '', 'g') = ''
)
SELECT device_id AS subject,
       counted(count(*), 'request') || ' for a resource did not say which.' AS summary,
       count(*) AS count,
       min_by(cite(file_id, line, ordinal), (ordinal, line), 20) AS evidence
FROM unnamed
GROUP BY device_id
