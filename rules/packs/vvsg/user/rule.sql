SELECT CASE WHEN has_users THEN device_id END AS subject,
       CASE WHEN has_users THEN counted(sum(events), 'event') || ' named no user: ' || string_agg(DISTINCT attempted, ', ' ORDER BY attempted) || '.'
            ELSE 'The format has no field for the user.' END AS summary,
       CASE WHEN NOT has_users THEN 'info' END AS severity,
       sum(events) AS count, min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM event_kinds JOIN logs USING (file_id)
WHERE attempted IN ('login', 'polls_opened', 'polls_closed', 'cleared', 'clock_set')
  AND NOT (attempted = 'login' AND failed) AND lower(trim(coalesce(user_id, ''))) IN ('', 'unknown', 'none', 'null', 'n/a')
GROUP BY subject, file_id, has_users
