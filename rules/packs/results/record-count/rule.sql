-- A file's end record does not give the number of records that the file holds.
SELECT path AS subject,
       CASE WHEN stated IS NULL THEN format('It has no count of its records, and it holds {}.', thousands(actual))
            ELSE format('Its end record counts {}, and it holds {}.', counted(stated, 'record'), thousands(actual))
       END AS summary,
       file_id, line
FROM record_counts
JOIN files USING (file_id)
WHERE stated IS DISTINCT FROM actual
