-- A device's polls first opened well after opening time. Early voting and replacements are exempt.
WITH first_sessions AS (
    SELECT *
    FROM live_sessions
    QUALIFY session = min(session) OVER (PARTITION BY device_id)
), opened_late AS (
    SELECT s.*, day, epoch(opened_clock - opens_at) AS seconds_late
    FROM first_sessions s
    CROSS JOIN election_day
    WHERE seconds_late > 60 * $grace_minutes
      AND NOT keeps_own_hours(s.device_id)
      -- One that had taken ballots that day was open, though its log may lack that opening.
      AND NOT EXISTS (FROM ballot_spans b
                      WHERE b.device_id = s.device_id AND first_clock >= day AND first_clock < opened_clock)
      -- A guessed opening that follows a ballot was a restart.
      AND (first_ballot = 1 OR device_id NOT IN (SELECT device_id FROM unknown_wordings WHERE is_guessed))
      AND device_id NOT IN (SELECT device_id FROM swaps WHERE machine IS NULL)
)
SELECT device_id AS subject,
       format('Its polls opened at {}, {} late.', show_time_on(opened_clock, day), duration(seconds_late)) AS summary,
       file_id, line, ordinal
FROM opened_late
