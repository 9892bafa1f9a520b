-- Ballots are dated on another day than the election, or before the polls were to open.
WITH untimely AS (
    -- Voters who are in line at closing time may take some hours.
    SELECT b.*
    FROM ballot_events b, election_day
    WHERE (clock < coalesce(opens_at, day) OR clock >= greatest((day + 1)::TIMESTAMP, closes_at + INTERVAL 5 HOUR))
      AND NOT EXISTS (FROM devices d WHERE d.device_id = b.device_id AND early_voting)
)
SELECT device_id AS subject, count(*) AS count, count(*) AS ballots,
       format('{} came outside polling hours, from {}.', counted(count(*), 'ballot'), show_time(min(clock))) AS summary,
       list(device_ballots(device_id, number, number)) AS touches,
       min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM untimely
GROUP BY device_id
