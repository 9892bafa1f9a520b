-- Something that a person does names nobody. A format with no such field gets one `info` finding for the model.
WITH unnamed AS (
    FROM event_kinds
    JOIN logs USING (file_id)
    WHERE attempted IN ('login', 'polls_opened', 'polls_closed', 'cleared', 'clock_set')
      AND NOT (attempted = 'login' AND failed)
      AND is_placeholder(user_id)
)
SELECT CASE WHEN has_users THEN device_id END AS subject, NOT has_users AS of_format,
       CASE WHEN has_users THEN format('{} named no user: {}.', counted(sum(events), 'event'),
                                       string_agg(DISTINCT attempted, ', ' ORDER BY attempted))
            ELSE 'The format has no field for the user.' END AS summary,
       CASE WHEN NOT has_users THEN 'info' END AS severity,
       sum(events) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM unnamed
GROUP BY subject, file_id, has_users
