-- Neighbouring events of a device share a time, and their sequences do not say which came first.
WITH ties AS (
    FROM time_anomalies
    WHERE seconds = 0
      AND NOT sequence_rises(previous_sequence, sequence)
      AND file_id IN (SELECT file_id FROM logs WHERE dialect IS DISTINCT FROM 'derived')
)
SELECT path AS subject,
       counted(count(*), 'event') || ' had the same time as the one before, and no sequence number to order them.'
           AS summary,
       count(*) AS count,
       flatten(min_by([cite(file_id, previous_line, previous_ordinal), cite(file_id, line, ordinal)], ordinal, 3))
           AS evidence
FROM ties
JOIN files USING (file_id)
GROUP BY file_id, path
