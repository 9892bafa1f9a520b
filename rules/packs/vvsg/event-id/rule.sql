-- Events have neither an id nor a type. Where a vendor's format does that, it is one finding for the model.
WITH uncoded AS (
    SELECT *, NOT has_event_ids OR has_fixed_form(event_kinds.file_id) AS of_format
    FROM event_kinds
    JOIN logs USING (file_id)
    WHERE is_placeholder(event_id) AND is_placeholder(type)
)
SELECT CASE WHEN NOT of_format THEN device_id END AS subject, of_format,
       CASE WHEN has_event_ids THEN counted(sum(events), 'event') || ' had neither an id nor a type.'
            ELSE 'The format gives its events no ids or types, only text.' END AS summary,
       sum(events) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM uncoded
GROUP BY subject, file_id, has_event_ids, of_format
