-- The same results were added to a unit a second time, and its total grew.
WITH received AS (
    SELECT *,
           lag({'total': total, 'cited': cite(file_id, line, ordinal, 'the first upload')}) OVER same_source AS earlier,
           max(step) FILTER (mode = 'replaced') OVER (PARTITION BY device_id, unit_id, media_id) AS replaced_at,
           count(*) OVER (PARTITION BY device_id, unit_id, equipment_type) AS loads
    FROM uploads
    WHERE meaning = 'results_received' AND unit_id IS NOT NULL AND (media_id IS NOT NULL OR ballots > 0)
    WINDOW same_source AS (
        PARTITION BY device_id, unit_id, coalesce(media_id, concat(equipment_type, ' ', ballots)) ORDER BY step)
), agreeing_units AS (
    -- Only the devices' own logs can settle it. The uploads would agree with a total that holds both.
    SELECT unit_id
    FROM reconciliation
    WHERE unit_status = 'agrees' AND unlogged_uploads = 0
), repeats AS (
    SELECT *, sum(ballots) OVER (PARTITION BY unit_id) AS repeated_in_unit,
           unit_id IN (FROM agreeing_units) AS agrees,
           -- A central count's batches are often of one size: a round one, or any if there are enough of them. Two
           -- batches of about n ballots are equal about once in n times.
           media_id IS NULL AND equipment_family(equipment_type) = 'scan-batch' AS may_be_another_batch,
           may_be_another_batch AND (ballots % 25 = 0 OR loads * (loads - 1) / 2 / ballots > 0.01) AS is_likely_chance
    FROM received
    WHERE earlier IS NOT NULL AND step > coalesce(replaced_at, 0)
      AND coalesce(total >= earlier.total + ballots, mode = 'added')
)
SELECT unit_id AS subject, ballots,
       CASE WHEN is_likely_chance THEN 'info' WHEN agrees THEN 'low' WHEN may_be_another_batch THEN 'medium' END
           AS severity,
       concat(coalesce('Media ' || media_id, 'An upload'), ' of ' || counted(ballots, 'ballot'),
              CASE WHEN is_likely_chance THEN ' has the count of an earlier one, as batches often do'
                   WHEN may_be_another_batch THEN ' has the count of an earlier one, and may be the same batch again'
                   WHEN media_id IS NULL
                   THEN ' has the count of an earlier one from such equipment, as if it was added a second time'
                   ELSE ' was added a second time' END,
              ', making ' || thousands(total),
              CASE WHEN agrees THEN '; the published total agrees with the logs anyway' END, '.') AS summary,
       [earlier.cited, cite(file_id, line, ordinal, 'the second')] AS evidence,
       CASE WHEN is_likely_chance IS NOT true THEN total_that_is_off(unit_id, repeated_in_unit) END AS accounts_for
FROM repeats
