-- A device's sequence is no higher than the one before, or is an id that it has used already.
WITH steps AS (
    SELECT *,
           lag(sequence) OVER device AS previous,
           lag(cite(file_id, line, ordinal)) OVER device AS before,
           counter - lag(counter) OVER device AS rise,
           rise IS NOT NULL AND prefix = lag(prefix) OVER device AS is_counting,
           row_number() OVER (PARTITION BY file_id, device_id, sequence ORDER BY ordinal) > 1 AS is_used
    FROM irregular_sequences
    WHERE has_own_sequence(file_id)
    WINDOW device AS (PARTITION BY file_id, device_id ORDER BY ordinal)
), repeats AS (
    FROM steps
    WHERE CASE WHEN is_counting THEN rise <= 0 ELSE is_used END
)
SELECT device_id AS subject,
       format('Its sequence repeated or ran backward {}, first where {}.',
              counted(count(*), 'time'), arg_min(sequence || ' follows ' || previous, ordinal)) AS summary,
       count(*) AS count,
       flatten(min_by([before, cite(file_id, line, ordinal)], ordinal, 10)) AS evidence
FROM repeats
GROUP BY file_id, device_id
