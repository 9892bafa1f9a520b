-- view manual_changes: One row for each figure that was typed over another in the tabulation computer. A change that
--   two listings hold is here once.
-- .item: The choice or statistic that was changed.
-- .is_ballots: The item is the unit's count of ballots cast.
-- .is_voters: The item is the unit's registration.
-- .counting_group: The counting group.
-- .old_value: The figure before.
-- .new_value: The figure after.
CREATE OR REPLACE VIEW manual_changes AS
WITH occurrences AS (
    SELECT *, (item, counting_group, coalesce(time_local::VARCHAR, time_raw), old_value, new_value) AS change,
           row_number() OVER (PARTITION BY file_id, unit_id, change ORDER BY line) AS nth
    FROM tt_raw.manual_changes
)
SELECT c.file_id, line, coalesce(log_unit, u.unit_id) AS unit_id, unit_name, item, is_ballots, is_voters, user_id,
       counting_group, time_raw,
       coalesce(to_utc(time_local, time_offset), time_local) AS instant,
       to_clock(time_local, time_offset) AS clock,
       old_value, new_value
FROM occurrences c
JOIN tt_calc.files USING (file_id)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = c.file_id AND u.given_id = c.unit_id
LEFT JOIN tt_calc.unit_links ON result_key = u.unit_id AND NOT is_tied
QUALIFY rank = min(rank) OVER (PARTITION BY u.unit_id, change, nth);
