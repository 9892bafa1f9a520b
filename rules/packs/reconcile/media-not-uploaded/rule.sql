-- A cartridge closed a device, and the tabulation log never shows it being read.
WITH closings AS (
    -- The ballots of a device that was replaced are on the medium that closed its successor.
    SELECT s.*, coalesce(closed_media_id, CASE WHEN closed_by = 'swap' THEN closing_media END) AS media_id
    FROM live_sessions s
    JOIN devices USING (device_id)
), unread AS (
    SELECT media_id, sum(s.ballots) AS ballots, count(DISTINCT device_id) AS devices,
           CASE WHEN count(DISTINCT unit_id) = 1 THEN min(unit_id) END AS unit_id,
           bool_and(count_status = 'agrees') AS agrees, bool_and(count_status = 'not checked') AS is_unchecked,
           list(device_ballots(device_id, first_ballot, last_ballot)) AS touches,
           list(cite(closed_file_id, closed_line, closed_ordinal, 'it closes ' || device_id)
                ORDER BY device_id, session) FILTER (closed_media_id IS NOT NULL) AS evidence
    FROM closings s
    JOIN devices USING (device_id)
    WHERE media_id IS NOT NULL
      AND id_key(media_id) NOT IN (SELECT id_key(u.media_id) FROM uploads u WHERE u.media_id IS NOT NULL)
    GROUP BY media_id
    HAVING count(closed_media_id) > 0
), judged AS (
    SELECT *,
           is_unchecked AND EXISTS (
               FROM uploads u WHERE meaning = 'manual_change' AND coalesce(u.unit_id = unread.unit_id, true)
           ) AS may_be_typed,
           id_key(media_id) IN (
               SELECT id_key(e.media_id) FROM tabulation_events e, election_day
               WHERE meaning IN ('media_uploaded', 'results_received') AND clock >= day) AS was_read,
           sum(ballots) OVER (PARTITION BY unit_id) AS unread_in_unit
    FROM unread
)
SELECT media_id AS subject, ballots, unit_id, touches, evidence,
       CASE WHEN agrees OR may_be_typed OR ballots = 0 THEN 'low' END AS severity,
       format('It closed {} with {}, and {}{}.', counted(devices, 'device'), counted(ballots, 'ballot'),
              CASE WHEN was_read THEN 'what was uploaded from it was taken out again'
                   ELSE 'the tabulation log shows no upload of it' END,
              CASE WHEN agrees THEN coalesce('; the total of unit ' || unit_id || ' agrees anyway',
                                             '; the totals agree anyway')
                   WHEN may_be_typed THEN '; totals were typed in by hand, and the case cannot show that they agree'
                   ELSE '' END) AS summary,
       CASE WHEN agrees THEN [finding_of('reconcile.manual-change', unit_id)]
            ELSE total_that_is_off(unit_id, -unread_in_unit) END AS accounts_for
FROM judged
