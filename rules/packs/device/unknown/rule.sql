-- A device has a log, and the inventory does not list it. Tabulation computers are exempt, as are devices that are
-- known only from other evidence.
WITH unlisted AS (
    FROM devices
    ANTI JOIN inventory USING (device_id)
    WHERE type IS DISTINCT FROM 'ems'
      AND NOT is_derived_log(file_id)
)
SELECT device_id AS subject,
       format('It has a log, with {}, and is not in the inventory.', counted(ballots, 'ballot')) AS summary,
       ballots, file_id, line
FROM unlisted
