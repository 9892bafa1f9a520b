-- A device was used in the election, and the tabulation log never shows its audit data being collected.
WITH collected AS MATERIALIZED (
    SELECT DISTINCT id_key(target_device) AS key
    FROM tabulation_events, election_day
    WHERE meaning = 'audit_data_collected' AND target_device IS NOT NULL AND coalesce(clock >= day, true)
), collected_kinds AS (
    SELECT DISTINCT coalesce(equipment_family(type), '')
    FROM devices
    WHERE id_key(device_id) IN (FROM collected)
), uncollected AS (
    -- Where data was collected from some kinds of device only, the other kinds are left alone.
    SELECT *
    FROM devices
    WHERE (ballots > 0 OR device_id IN (SELECT device_id FROM live_sessions))
      AND id_key(device_id) NOT IN (FROM collected)
      AND (coalesce(equipment_family(type), '') IN (FROM collected_kinds) OR NOT EXISTS (FROM collected_kinds))
)
SELECT device_id AS subject, ballots,
       format('It took {}, and the tabulation log does not show its audit data being collected.',
              counted(ballots, 'ballot')) AS summary,
       file_id, line
FROM uncollected
