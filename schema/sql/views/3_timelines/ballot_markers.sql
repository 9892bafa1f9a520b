-- view ballot_markers: One row for each device that prints ballots for a scanner to count, or that may.
-- .model: Its model.
-- .casts: The ballots that its log shows.
-- .is_surely_marker: It cannot record votes. If false, it can be set up either way, and the auditor has not said which.
-- .is_added: Its casts are among the logged ballots, because it may record votes and no scanner's log has any.
--
-- A machine that may either record or print is taken to record if the election file gives its casts their meaning.
-- empty without: tt_raw.parts WHERE type IN ('bmd', 'dre-or-bmd')
CREATE TABLE tt_calc.ballot_markers AS
SELECT device_id, model, unit_id, ballots AS casts, type = 'bmd' AS is_surely_marker,
       type <> 'bmd' AND NOT EXISTS (
           FROM tt_calc.logged_devices WHERE equipment_family(type) LIKE 'scan%' AND ballots > 0) AS is_added
FROM tt_calc.logged_devices
WHERE type IN ('bmd', 'dre-or-bmd') AND device_id NOT IN (
    SELECT device_id
    FROM tt_calc.usage
    WHERE meaning = 'ballot_cast' AND meaning_source = 'election' AND device_id IN (
        SELECT device_id FROM tt_calc.logged_devices WHERE type = 'dre-or-bmd'));
