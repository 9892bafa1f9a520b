-- One row for each device that was opened or closed, or took a ballot, outside tests. Devices that share a medium are
-- one group, since its upload holds the ballots of them all.
CREATE TABLE tt_calc.polled_devices AS
WITH polls AS (
    -- A device that was never closed is taken to go with the medium that opened it.
    SELECT device_id, arg_max(media_id, (meaning = 'polls_closed', step)) AS media_id,
           arg_max(meaning, step) = 'polls_opened' AS is_left_open, arg_max(file_id, step) AS file_id
    FROM tt_calc.milestones
    WHERE meaning IN ('polls_opened', 'polls_closed') AND NOT is_test
    GROUP BY device_id
), relays AS (
    -- Devices that took turns on one log were closed as one.
    SELECT own.device_id, min(other.device_id) AS first_device,
           arg_max(p.media_id, (NOT p.is_left_open, other.run)) AS media_id
    FROM tt_calc.runs own
    JOIN tt_calc.runs other USING (file_id)
    LEFT JOIN polls p ON p.device_id = other.device_id
    GROUP BY own.device_id
), usual_close AS (
    SELECT quantile_disc(instant, 0.25) FROM tt_calc.milestones WHERE meaning = 'polls_closed' AND NOT is_test
)
SELECT device_id, type, ballots, coalesce(r.media_id, p.media_id) AS medium, id_key(medium) AS media_key,
       coalesce('media ' || media_key, 'device ' || coalesce(first_device, device_id)) AS group_key,
       p.device_id IS NULL AND r.device_id IS NULL AND EXISTS (FROM polls) AS is_stray,
       coalesce(is_left_open AND r.device_id IS NULL
                AND (f.status = 'partial' OR l.generated_at < (FROM usual_close)), false) AS log_ends_early,
       -- Its casts are ballots that count.
       device_id NOT IN (SELECT device_id FROM tt_calc.ballot_markers WHERE NOT is_added)
           AND device_id NOT IN (SELECT device_id FROM tt_calc.sheet_counters) AS counts
FROM tt_calc.logged_devices
LEFT JOIN polls p USING (device_id)
LEFT JOIN relays r USING (device_id)
LEFT JOIN tt_calc.files f ON f.file_id = p.file_id
LEFT JOIN logs l ON l.file_id = p.file_id
WHERE ballots > 0 OR p.device_id IS NOT NULL;
