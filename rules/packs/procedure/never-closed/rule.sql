-- The polls were opened on a device and never closed. A log that was exported or cut before closing time cannot say.
SELECT device_id AS subject, s.ballots,
       CASE WHEN count_status = 'agrees' THEN 'low' WHEN s.ballots = 0 THEN 'medium' END AS severity,
       format('Its polls were opened and never closed, with {} cast{}.', counted(s.ballots, 'ballot'),
              CASE WHEN count_status = 'agrees' THEN '; the totals agree anyway' ELSE '' END) AS summary,
       [device_ballots(device_id, first_ballot, last_ballot)] AS touches,
       total_that_is_off(unit_id, -s.ballots) AS accounts_for,
       s.file_id, s.line, ordinal
FROM live_sessions s
JOIN devices USING (device_id)
WHERE closed_by IS NULL AND NOT log_ends_early
