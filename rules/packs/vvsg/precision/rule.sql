-- Neighbouring events of a device share a time, and their sequences do not say which came first.
WITH ties AS (
    SELECT file_id, ordinal, [cite(file_id, previous_line, previous_ordinal), cite(file_id, line, ordinal)] AS pair
    FROM time_anomalies
    WHERE seconds = 0
      AND NOT sequence_rises(previous_sequence, sequence)
      AND NOT is_derived_log(file_id)
)
SELECT path AS subject,
       format('{} had the same time as the one before, and no sequence number to order them.',
              counted(count(*), 'event')) AS summary,
       CASE WHEN has_fixed_form(ties.file_id) THEN 'info' END AS severity,
       NOT has_open_form(ties.file_id) AS of_format,
       count(*) AS count,
       flatten(min_by(pair, ordinal, 3)) AS evidence
FROM ties
JOIN files USING (file_id)
GROUP BY file_id, path
