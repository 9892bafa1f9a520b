-- Ballots were cast while a device's polls were not open. Models whose logs never show an opening are left alone.
WITH suspects AS (
    SELECT device_id
    FROM devices d
    WHERE ballots > (SELECT coalesce(sum(ballots), 0) FROM sessions s WHERE s.device_id = d.device_id)
      AND coalesce(model, '') IN (SELECT coalesce(model, '') FROM devices SEMI JOIN sessions USING (device_id))
), unopened AS (
    -- The log shows the polls being closed, and lacks their opening.
    SELECT device_id, min(step) AS closed_step
    FROM milestones
    WHERE meaning IN ('polls_opened', 'polls_closed') AND NOT is_test
    GROUP BY device_id
    HAVING arg_min(meaning, step) = 'polls_closed'
), suspect_ballots AS (
    SELECT *
    FROM ballot_events
    SEMI JOIN suspects USING (device_id)
), outside AS (
    SELECT b.*, coalesce(b.step < closed_step,
                         b.device_id NOT IN (SELECT device_id FROM live_sessions)) AS is_in_gap,
           coalesce(b.step > s.last_step AND NOT s.is_test AND closed_by = 'polls_closed', false)
               OR coalesce(b.step > closed_step, false) AS is_after_close
    FROM suspect_ballots b
    ASOF LEFT JOIN sessions s ON s.device_id = b.device_id AND b.step >= s.first_step
    LEFT JOIN unopened u ON u.device_id = b.device_id
    WHERE b.step > s.last_step
       -- Where the words for an opening are unknown, only a ballot after a close is sure to be outside.
       OR s.last_step IS NULL AND (
           b.step > closed_step
           OR b.device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE meaning = 'polls_opened'))
)
SELECT device_id AS subject, count(*) AS count, count(*) AS ballots,
       CASE WHEN is_in_gap THEN 'medium' END AS severity,
       CASE WHEN is_in_gap
            THEN format('Its log has {}, and no event for the opening of the polls before {}. That is a gap in the '
                        || 'record, and does not show that the polls were shut.',
                        counted(count(*), 'ballot'), if(count(*) = 1, 'it', 'them'))
            ELSE concat(counted(count(*), 'ballot'),
                        CASE WHEN bool_and(is_after_close) THEN ' came after its polls were closed'
                             ELSE ' came where its log does not show its polls open' END,
                        ', from ' || show_time(min(clock)), '.')
       END AS summary,
       list(device_ballots(device_id, number, number)) AS touches,
       min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM outside
GROUP BY device_id, is_in_gap
