WITH steps AS (
    SELECT *, lag(sequence) OVER device AS previous, lag(cite(file_id, line, ordinal)) OVER device AS before,
           number <= lag(number) OVER device AND prefix = lag(prefix) OVER device
               AND NOT regexp_matches(sequence || previous, '^[0-9a-fA-F-]{24,}$') AS is_back,
           number IS NULL AND row_number() OVER (PARTITION BY file_id, device_id, sequence ORDER BY ordinal) > 1 AS is_repeat
    FROM irregular_sequences WHERE file_id IN (SELECT file_id FROM logs WHERE NOT sequence_is_index)
    WINDOW device AS (PARTITION BY file_id, device_id ORDER BY ordinal)
)
SELECT device_id AS subject,
       'Its sequence repeated or ran backward ' || counted(count(*), 'time') || ', first where ' || arg_min(sequence || ' follows ' || previous, ordinal) || '.' AS summary,
       count(*) AS count, flatten(min_by([before, cite(file_id, line, ordinal)], ordinal, 10)) AS evidence
FROM steps WHERE is_back OR is_repeat GROUP BY file_id, device_id
