WITH suspects AS (
    SELECT device_id FROM devices d
    WHERE ballots > (SELECT coalesce(sum(ballots), 0) FROM sessions s WHERE s.device_id = d.device_id)
      AND coalesce(model, '') IN (SELECT coalesce(model, '') FROM devices SEMI JOIN sessions USING (device_id))
), outside AS (
    SELECT b.* FROM (FROM ballot_events SEMI JOIN suspects USING (device_id)) b
    ASOF LEFT JOIN sessions s ON s.device_id = b.device_id AND b.step >= s.first_step
    WHERE s.last_step IS NULL OR b.step > s.last_step
)
SELECT device_id AS subject, counted(count(*), 'ballot') || ' came while its polls were not open' || coalesce(', from ' || show_time(min(clock)), '') || '.' AS summary,
       count(*) AS count, count(*) AS ballots, list(device_ballots(device_id, number, number)) AS touches, min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM outside GROUP BY device_id
