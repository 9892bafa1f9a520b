-- One row for each poll book's log, with its check-ins, less those that were cancelled.
-- empty without: tt_calc.meanings WHERE meaning LIKE 'check_in%'
CREATE TABLE tt_calc.poll_books AS
SELECT d.file_id, d.line, p.unit_id,
       count(*) FILTER (meaning = 'check_in') - count(*) FILTER (meaning = 'check_in_cancelled') AS voters
FROM tt_calc.milestones m
JOIN tt_calc.logged_devices d USING (device_id)
JOIN tt_calc.placements p USING (device_id)
WHERE meaning IN ('check_in', 'check_in_cancelled') AND NOT is_test
GROUP BY device_id, d.file_id, d.line, p.unit_id;
