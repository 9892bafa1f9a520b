-- One row for each thing about a file of records, results or check-ins that only shows beside the other files.
-- empty without: tt_raw.cvr_files or tt_raw.result_sets or tt_calc.check_ins
CREATE TABLE tt_calc.notes_on_counts AS
SELECT c.file_id, NULL::INTEGER AS line,
       format('{} holds the same cast vote records, so these are not counted again', path) AS message
FROM tt_calc.cvr_files c
JOIN tt_calc.files f ON f.file_id = original
UNION ALL
SELECT min(file_id), NULL,
       format('batch {} of tabulator {} is in {} files of cast vote records, and is counted in each',
              batch, device_id, count(DISTINCT file_id))
FROM tt_raw.cvr_counts
SEMI JOIN (FROM tt_calc.cvr_files WHERE original IS NULL) USING (file_id)
WHERE batch IS NOT NULL AND device_id IS NOT NULL
GROUP BY device_id, batch
HAVING count(DISTINCT file_id) > 1
UNION ALL
SELECT file_id, NULL,
       'these results are of another election ('
       || coalesce(nullif(concat_ws(', ', election, election_date), ''), 'unnamed')
       || ') than the case''s main one, and are kept apart from it'
FROM tt_calc.result_sets
WHERE election_number > 1 AND is_latest AND file_id NOT IN (SELECT file_id FROM tt_calc.other_results)
UNION ALL
SELECT file_id, NULL,
       CASE WHEN logs_county IS NOT NULL
            THEN format('these results are of {}, and the logs of {}', jurisdiction, logs_county)
            ELSE format('these results are of {}{}, and the logs of {}', day, if(is_from_name, ', by their name', ''),
                        logs_day)
       END || ': they are different elections, and are not compared'
FROM tt_calc.other_results
JOIN tt_calc.result_sets USING (file_id)
UNION ALL
SELECT s.file_id, NULL, 'these results are dated ' || election_date || ', and the election file says ' || date
FROM tt_calc.result_sets s, election e
WHERE election_number = 1 AND is_latest AND election_date <> date
UNION ALL
SELECT file_id, line, format('no other record has a unit "{}", so its check-ins count only in the total', given)
FROM tt_calc.check_ins
WHERE given IS NOT NULL AND unit_id IS NULL AND EXISTS (FROM tt_calc.check_ins WHERE unit_id IS NOT NULL);
