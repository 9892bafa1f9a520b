-- One row for each load, or total that was typed, in the election's period and never cleared. Loads that were replaced
-- are still here, since they show which medium went to which unit.
-- empty without: tt_calc.tabulation_log
CREATE TABLE tt_calc.election_uploads AS
SELECT e.*
FROM tt_calc.replayed e
SEMI JOIN tt_calc.counted_periods USING (period)
LEFT JOIN tt_calc.replayed remover ON remover.number = e.removed_by
WHERE e.meaning IN ('media_uploaded', 'results_received', 'manual_change')
  AND coalesce(remover.meaning = 'results_received', true);
