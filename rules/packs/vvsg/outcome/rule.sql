SELECT CASE WHEN has_outcomes THEN device_id END AS subject,
       CASE WHEN has_outcomes THEN counted(sum(events), 'event') || ' recorded neither success nor failure: ' || string_agg(DISTINCT attempted, ', ' ORDER BY attempted) || '.'
            ELSE 'The format has no field for success or failure.' END AS summary,
       CASE WHEN NOT has_outcomes THEN 'info' END AS severity,
       sum(events) AS count, min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM event_kinds JOIN logs USING (file_id)
WHERE attempted IN ('login', 'polls_opened', 'polls_closed', 'ballot_cast', 'clock_set')
  AND NOT (has_outcomes AND failed) AND NOT regexp_matches(concat(CASE WHEN disposition = 'other' THEN other_disposition ELSE disposition END), '(?i)^\s*(succe|ok|pass|complete|accept)')
GROUP BY subject, file_id, has_outcomes
