WITH unknown AS (
    SELECT *, CASE WHEN has_docs AND id_documented AND NOT type_documented THEN 'type ' || type ELSE event_id END AS code
    FROM event_kinds
    WHERE has_docs AND (trim(event_id) <> '' AND NOT id_documented OR trim(type) <> '' AND NOT type_documented)
       OR regexp_matches(description, '(?i)^\W*((unknown|undefined|unrecogni[sz]ed) (event|code|message|log entry)|unknown\W*$)')
)
SELECT device_id AS subject,
       counted(sum(events), 'event') || ' had no documented meaning' || coalesce(': ' || some_of(list(DISTINCT code ORDER BY code) FILTER (code IS NOT NULL)), '') || '.' AS summary,
       sum(events) AS count, min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM unknown
GROUP BY device_id, file_id
