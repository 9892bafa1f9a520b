-- A device was cleared while it held live ballots that had not been collected.
WITH clearings AS (
    SELECT *, lag(ballots, 1, 0) OVER (PARTITION BY device_id ORDER BY step) AS earlier
    FROM milestones
    WHERE meaning = 'cleared' AND NOT is_test
), collected AS (
    -- The polls had been closed, and no tabulation log shows that its ballots were still unread.
    SELECT c.device_id, c.step
    FROM clearings c
    JOIN sessions s ON s.device_id = c.device_id AND s.last_step < c.step AND s.last_ballot = c.ballots
    WHERE closed_media_id IS NULL
       OR NOT EXISTS (FROM uploads WHERE media_id IS NOT NULL)
       OR EXISTS (FROM uploads u WHERE u.media_id = closed_media_id AND u.instant <= c.instant)
       OR EXISTS (FROM tabulation_events t WHERE t.target_device = c.device_id AND t.instant <= c.instant)
), losses AS (
    SELECT c.*, c.ballots - earlier AS lost, unit_id, count_status = 'agrees' AS agrees
    FROM clearings c
    ANTI JOIN collected USING (device_id, step)
    LEFT JOIN devices USING (device_id)
    WHERE lost > 0
), image_shortfalls AS (
    SELECT device_id, d.ballots - sum(i.ballots) AS lost,
           [finding_of('reconcile.images-differ', device_id)] AS same_loss
    FROM ballot_images i
    JOIN devices d USING (device_id)
    GROUP BY device_id, d.ballots
)
SELECT device_id AS subject, lost AS ballots,
       CASE WHEN agrees THEN 'low' END AS severity,
       concat('It was cleared', ' at ' || show_time(clock), ', with ', counted(lost, 'ballot'), ' not yet collected',
              CASE WHEN agrees THEN '; the totals agree anyway' END, '.') AS summary,
       [device_ballots(device_id, earlier + 1, losses.ballots)] AS touches,
       total_that_is_off(unit_id, -lost) || coalesce(same_loss, []) AS accounts_for,
       file_id, line, ordinal
FROM losses
LEFT JOIN image_shortfalls USING (device_id, lost)
