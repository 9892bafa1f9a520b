-- The polls were opened on a device and never closed. A log that was exported or cut before closing time cannot say.
WITH left_open AS (
    -- A scanner's ballots are on paper and on its card, so only a count that differs puts them in question.
    SELECT s.*, unit_id, count_status = 'agrees' AS agrees,
           equipment_family(type) LIKE 'scan%' AND count_status IS DISTINCT FROM 'differs' AS is_recoverable
    FROM live_sessions s
    JOIN devices USING (device_id)
    WHERE closed_by IS NULL AND NOT log_ends_early
      AND device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE meaning = 'polls_closed')
)
SELECT device_id AS subject, ballots,
       CASE WHEN agrees THEN 'low' WHEN ballots = 0 OR is_recoverable THEN 'medium' END AS severity,
       CASE WHEN is_recoverable THEN 'procedure' END AS bearing,
       format('By its log, its polls were opened and never closed, with {}{}.',
              regexp_replace(casts_on(left_open.device_id, ballots), 'ballots?', '\0 cast'),
              CASE WHEN agrees THEN '; the totals agree anyway' ELSE '' END) AS summary,
       [device_ballots(device_id, first_ballot, last_ballot)] AS touches,
       total_that_is_off(unit_id, -ballots) AS accounts_for,
       file_id, line, ordinal
FROM left_open
