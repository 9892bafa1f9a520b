-- Events have neither an id nor a type. A format with no such field gets one finding for the file.
WITH uncoded AS (
    FROM event_kinds
    JOIN logs USING (file_id)
    WHERE is_placeholder(event_id) AND is_placeholder(type)
)
SELECT CASE WHEN has_event_ids THEN device_id END AS subject,
       CASE WHEN has_event_ids THEN counted(sum(events), 'event') || ' had neither an id nor a type.'
            ELSE 'The format gives its events no ids or types, only text.' END AS summary,
       sum(events) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM uncoded
GROUP BY subject, file_id, has_event_ids
