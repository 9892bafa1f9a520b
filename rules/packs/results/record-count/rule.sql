SELECT path AS subject,
       coalesce('Its end record counts ' || counted(stated, 'record'), 'It has no count of its records') || ', and it holds ' || thousands(actual) || '.' AS summary, file_id, line
FROM record_counts JOIN files USING (file_id)
WHERE stated IS DISTINCT FROM actual
