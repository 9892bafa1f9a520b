-- One row for each thing that was done with check-ins because of another file, and one if they may be short.
-- empty without: tt_raw.check_ins
CREATE TABLE tt_calc.notes_on_check_ins AS
WITH figures AS MATERIALIZED (
    SELECT t.file_id, min(line) AS line, coalesce(unit_id, given, 'the whole election') AS unit, reading,
           sum(voters)::BIGINT AS voters, other_voters, own.path, other.path AS other_path
    FROM tt_calc.check_in_tables t
    JOIN tt_calc.files own USING (file_id)
    LEFT JOIN tt_calc.files other ON other.file_id = other_id
    WHERE reading IS NOT NULL
    GROUP BY ALL
)
SELECT file_id, line,
       format('the check-ins of {} are {} in {}, and {} in {}; {}', unit, thousands(voters), path,
              thousands(other_voters), other_path,
              CASE reading WHEN 'rival' THEN 'the files seem to be of the same voters, so the lower is taken as a bound'
                           ELSE 'they may be the same voters or others, so one figure is taken as a bound' END)
           AS message
FROM figures
WHERE reading IN ('rival', 'alike')
UNION ALL
SELECT file_id, min(line),
       format(CASE reading WHEN 'copy' THEN '{} has the same check-ins for {}, and they count once'
                           ELSE '{} also has check-ins for {}; they are taken for other voters, and added' END,
              other_path, counted(count(*), 'unit'))
FROM figures
WHERE reading IN ('copy', 'part')
GROUP BY file_id, other_path, reading
UNION ALL
SELECT file_id, line,
       format('this total of {} is not added to the check-ins that other files give by unit, which make {}',
              thousands(voters), thousands((SELECT sum(voters)::BIGINT FROM tt_calc.check_ins)))
FROM figures
WHERE reading = 'total'
UNION ALL
SELECT DISTINCT file_id, NULL, 'the case has a table of check-ins, so those of this log are not counted'
FROM tt_calc.poll_books
WHERE EXISTS (FROM tt_calc.check_in_tables)
UNION ALL
SELECT file_id, NULL, 'the check-ins may be short: ' || short_because
FROM tt_calc.counts
WHERE source = 'check-ins' AND level = 'case' AND NOT is_whole AND EXISTS (FROM tt_calc.check_in_tables);
