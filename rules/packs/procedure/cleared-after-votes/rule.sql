-- A device was cleared while it held live ballots that had not been collected.
WITH clearings AS (
    SELECT m.*, lag(m.ballots, 1, 0) OVER (PARTITION BY device_id ORDER BY step) AS earlier,
           coalesce(d.ballots > m.ballots, false) AS is_used_again,
           coalesce(NOT early_voting AND (clock::DATE = day AND clock < closes_at AND NOT keeps_own_hours(m.device_id)
                                          OR EXISTS (FROM ballot_spans b WHERE b.device_id = m.device_id
                                                     AND last_clock > m.clock AND last_clock::DATE = m.clock::DATE)),
                    false) AS is_during_voting
    FROM milestones m
    LEFT JOIN devices d USING (device_id)
    CROSS JOIN election_day
    WHERE meaning = 'cleared' AND NOT is_test
), collected AS (
    -- The polls had been closed, and no tabulation log shows that its ballots were still unread. Where no medium is
    -- known to have taken the totals away, a clearing in the middle of the day's voting loses them.
    SELECT c.device_id, c.step
    FROM clearings c
    JOIN sessions s ON s.device_id = c.device_id AND s.last_step < c.step AND s.last_ballot = c.ballots
    WHERE CASE WHEN closed_media_id IS NULL THEN NOT is_during_voting
               ELSE NOT EXISTS (FROM uploads WHERE media_id IS NOT NULL) END
       OR EXISTS (FROM uploads u WHERE u.media_id = closed_media_id AND u.instant <= c.instant)
       OR EXISTS (FROM tabulation_events t WHERE t.target_device = c.device_id AND t.instant <= c.instant)
), losses AS (
    SELECT c.*, c.ballots - earlier AS lost, unit_id, count_status = 'agrees' AS agrees,
           is_used_again AND equipment_family(type) LIKE 'scan%' AS may_be_rescanned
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
       concat('It was cleared', ' at ' || show_time(clock), ', with ', casts_on(losses.device_id, lost),
              ' that no record shows to have been collected',
              CASE WHEN agrees THEN '; the totals agree anyway' END, '.',
              CASE WHEN may_be_rescanned AND agrees IS NOT true
                   THEN ' It then went on scanning, and the logs cannot show whether those were scanned again.' END)
           AS summary,
       [device_ballots(device_id, earlier + 1, losses.ballots)] AS touches,
       total_that_is_off(unit_id, -lost) || coalesce(same_loss, [])
           || [finding_of('procedure.reopened', device_id)] AS accounts_for,
       file_id, line, ordinal
FROM losses
LEFT JOIN image_shortfalls USING (device_id, lost)
