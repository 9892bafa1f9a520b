WITH clearings AS (
    SELECT *, lag(ballots, 1, 0) OVER (PARTITION BY device_id ORDER BY step) AS earlier FROM milestones WHERE meaning = 'cleared' AND NOT is_test
), collected AS (
    SELECT c.device_id, c.step FROM clearings c JOIN sessions s ON s.device_id = c.device_id AND s.last_step < c.step AND s.last_ballot = c.ballots
    WHERE closed_media_id IS NULL OR NOT EXISTS (FROM uploads WHERE media_id IS NOT NULL)
       OR EXISTS (FROM uploads u WHERE u.media_id = closed_media_id AND u.instant <= c.instant)
       OR EXISTS (FROM tabulation_events t WHERE t.target_device = c.device_id AND t.instant <= c.instant)
)
SELECT device_id AS subject, 'It was cleared' || coalesce(' at ' || show_time(clock), '') || ', with ' || counted(ballots - earlier, 'ballot') || ' not yet collected.' AS summary,
       ballots - earlier AS ballots, [device_ballots(device_id, earlier + 1, ballots)] AS touches, file_id, line, ordinal
FROM clearings ANTI JOIN collected USING (device_id, step)
WHERE ballots > earlier
