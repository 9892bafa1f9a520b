-- A request for a resource has nothing in its text but general words and the name of its user.
WITH requests AS (
    SELECT *,
           lower(concat_ws(' ', description, CASE WHEN NOT is_placeholder(details) THEN details END)) AS text,
           '\b(by|user) ' || regexp_escape(lower(coalesce(user_id, ''))) || '($|\W)' AS naming_of_user
    FROM events
    WHERE attempted = 'resource_request'
), stripped AS (
    -- Take out the user, then the general words and all that is no letter or digit.
    SELECT *,
           regexp_replace(text, naming_of_user, ' ') AS without_user,
           regexp_replace(without_user,
                          '\b(resources?|files?|objects?|access(ed)?|request(s|ed)?|granted|denied|refused|failed|user'
                          || '|an?|the|to|of|for|by|was|is|made)\b|[^\pL\pN]', '', 'g') AS remainder
    FROM requests
), unnamed AS (
    FROM stripped
    WHERE remainder = ''
)
SELECT device_id AS subject,
       format('{} for a resource did not say which.', counted(count(*), 'request')) AS summary,
       count(*) AS count,
       min_by(cite(file_id, line, ordinal), (ordinal, line), 20) AS evidence
FROM unnamed
GROUP BY device_id
