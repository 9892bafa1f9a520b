WITH received AS (
    SELECT *, lag({'total': total, 'cited': cite(file_id, line, ordinal, 'the first upload')}) OVER (
               PARTITION BY device_id, unit_id, coalesce(media_id, concat(equipment_type, ' ', ballots)) ORDER BY step) AS earlier,
           max(CASE WHEN mode = 'replaced' THEN step END) OVER (PARTITION BY device_id, unit_id, media_id) AS replaced_at
    FROM uploads WHERE meaning = 'results_received' AND unit_id IS NOT NULL AND (media_id IS NOT NULL OR ballots > 0)
)
SELECT unit_id AS subject,
       coalesce('Media ' || media_id, 'An upload') || coalesce(' of ' || counted(ballots, 'ballot'), '') || ' was added a second time'
       || coalesce(', making ' || thousands(total), '') || '.' AS summary,
       ballots, [earlier.cited, cite(file_id, line, ordinal, 'the second')] AS evidence
FROM received
WHERE earlier IS NOT NULL AND step > coalesce(replaced_at, 0) AND coalesce(total >= earlier.total + ballots, mode = 'added')
