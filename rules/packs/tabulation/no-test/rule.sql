-- The count begins, and no log shows a test before it.
WITH first_load AS (
    FROM tabulation_loads
    WHERE in_election AND NOT is_test AND NOT is_derived_log(file_id)
    ORDER BY instant, load_number
    LIMIT 1
)
SELECT 'case' AS subject,
       'These logs show no load that is named as a test, or was cleared, before the first that counts.' AS summary,
       file_id, line, ordinal
FROM first_load f
WHERE NOT EXISTS (
        FROM tabulation_loads t
        WHERE (t.is_test OR NOT t.in_election) AND coalesce(t.instant <= f.instant, t.load_number < f.load_number))
  AND NOT EXISTS (FROM sessions WHERE is_test)
