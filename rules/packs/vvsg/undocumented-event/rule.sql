-- The documentation that applies lacks an event's id or type, or the event's own text calls it unknown.
WITH kinds AS (
    SELECT *,
           has_docs AND trim(event_id) <> '' AND NOT id_documented AS has_unlisted_id,
           has_docs AND trim(type) <> '' AND NOT type_documented AS has_unlisted_type,
           regexp_matches(description,
               '(?i)^\W*((unknown|undefined|unrecogni[sz]ed) (event|code|message|log entry)|unknown\W*$)')
               AS is_called_unknown
    FROM event_kinds
), undocumented AS (
    SELECT *, CASE WHEN has_docs AND id_documented AND NOT type_documented THEN 'type ' || type
                   ELSE event_id END AS code
    FROM kinds
    WHERE has_unlisted_id OR has_unlisted_type OR is_called_unknown
), devices_with_undocumented AS (
    SELECT device_id,
           sum(events) AS events,
           list(DISTINCT code ORDER BY code) FILTER (code IS NOT NULL) AS codes,
           min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
    FROM undocumented
    GROUP BY device_id, file_id
)
SELECT device_id AS subject,
       concat(counted(events, 'event'), ' had no documented meaning', ': ' || some_of(codes), '.') AS summary,
       events AS count,
       evidence, [finding_of('device.rare-event', device_id)] AS accounts_for
FROM devices_with_undocumented
