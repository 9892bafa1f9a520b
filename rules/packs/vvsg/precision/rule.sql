SELECT path AS subject, counted(count(*), 'event') || ' had the same time as the one before, and no sequence number to order them.' AS summary,
       count(*) AS count, flatten(min_by([cite(file_id, previous_line, previous_ordinal), cite(file_id, line, ordinal)], ordinal, 3)) AS evidence
FROM time_anomalies JOIN files USING (file_id) JOIN logs USING (file_id)
WHERE seconds = 0 AND dialect IS DISTINCT FROM 'derived' AND (coalesce(trim(sequence), '') = '' OR previous_sequence IS NULL)
GROUP BY file_id, path
