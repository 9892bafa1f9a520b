-- Neighbouring events of a device share a time, and their sequences do not say which came first.
WITH ties AS (
    SELECT file_id, count(*) AS events,
           min_by(struct_pack(previous_line, previous_ordinal, line, ordinal), ordinal, 3) AS pairs
    FROM time_anomalies
    WHERE seconds = 0
      AND CASE WHEN sequence IS NULL THEN true ELSE NOT sequence_rises(previous_sequence, sequence) END
    GROUP BY file_id
)
SELECT path AS subject,
       format('{} had the same time as the one before, and no sequence number to order them.',
              counted(events, 'event')) AS summary,
       CASE WHEN has_fixed_form(ties.file_id) THEN 'info' END AS severity,
       NOT has_open_form(ties.file_id) AS of_format,
       events AS count,
       flatten([[cite(file_id, p.previous_line, p.previous_ordinal), cite(file_id, p.line, p.ordinal)]
                FOR p IN pairs]) AS evidence
FROM ties
JOIN files USING (file_id)
WHERE NOT is_derived_log(ties.file_id)
