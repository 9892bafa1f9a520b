-- view retyped_loads: One row for each load of a unit that was then cleared and had its totals typed in, with nothing
--   loaded after. It is all that the log has to set beside what was typed. A load that was made twice is here once.
-- .device_id: The tabulation computer.
-- .load_number: As in `tabulation_loads`.
-- .ballots: The ballots in the load.
-- .clearing: The event that cleared the unit, as `cite` gives it.
-- .equipment_type: The kind of device that it came from.
-- empty without: tt_calc.election_uploads WHERE meaning = 'manual_change'
CREATE TABLE tt_calc.retyped_loads AS
WITH typed_units AS (
    SELECT unit_id, max(number) AS typed
    FROM tt_calc.election_uploads
    WHERE removed_by IS NULL AND meaning IN ('manual_change', 'results_received')
    GROUP BY unit_id
    HAVING bool_and(meaning = 'manual_change')
), cleared AS (
    SELECT l.*, cite(c.file_id, c.line, c.ordinal, 'the unit is cleared') AS clearing
    FROM tt_calc.replayed l
    SEMI JOIN tt_calc.counted_periods USING (period)
    JOIN typed_units USING (unit_id)
    JOIN tt_calc.replayed c ON c.number = l.removed_by AND c.meaning = 'results_reset' AND c.number < typed
    CROSS JOIN tt_calc.election_day
    WHERE l.meaning = 'results_received' AND NOT l.is_test AND l.ballots > 0
      AND l.clock >= coalesce(closes_at - INTERVAL 1 HOUR, day)
    QUALIFY l.removed_by = max(l.removed_by) OVER (PARTITION BY l.unit_id)
)
SELECT device_id, number AS load_number, step, unit_id, media_id, equipment_type, ballots, file_id, line, ordinal,
       clearing
FROM cleared
QUALIFY row_number() OVER (PARTITION BY unit_id, media_id, ballots ORDER BY number) = 1;
