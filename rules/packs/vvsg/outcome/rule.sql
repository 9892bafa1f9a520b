-- An action records neither success nor failure. A format with no such field gets one `info` finding for the model.
WITH actions AS (
    SELECT *, coalesce(CASE WHEN disposition = 'other' THEN other_disposition ELSE disposition END, '') AS outcome
    FROM event_kinds
    JOIN logs USING (file_id)
    WHERE attempted IN ('login', 'polls_opened', 'polls_closed', 'ballot_cast', 'clock_set')
), undecided AS (
    FROM actions
    WHERE NOT (has_outcomes AND failed)
      AND NOT regexp_matches(outcome, '(?i)^\s*(succe|ok|pass|complete|accept)')
)
SELECT CASE WHEN has_outcomes THEN device_id END AS subject, NOT has_outcomes AS of_format,
       CASE WHEN has_outcomes THEN format('{} recorded neither success nor failure: {}.', counted(sum(events), 'event'),
                                          string_agg(DISTINCT attempted, ', ' ORDER BY attempted))
            ELSE 'The format has no field for success or failure.' END AS summary,
       CASE WHEN NOT has_outcomes THEN 'info' END AS severity,
       sum(events) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM undecided
GROUP BY subject, file_id, has_outcomes
