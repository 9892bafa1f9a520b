WITH collected AS MATERIALIZED (
    SELECT DISTINCT id_key(target_device) AS key FROM tabulation_events, election_day
    WHERE meaning = 'audit_data_collected' AND target_device IS NOT NULL AND coalesce(clock >= day, true)
), kinds AS (SELECT DISTINCT coalesce(equipment_family(type), '') FROM devices WHERE id_key(device_id) IN (FROM collected))
SELECT device_id AS subject, 'It took ' || counted(ballots, 'ballot') || ', and its audit data was never collected.' AS summary, ballots, file_id, line
FROM devices
WHERE (ballots > 0 OR device_id IN (SELECT device_id FROM sessions WHERE NOT is_test))
  AND id_key(device_id) NOT IN (FROM collected) AND (coalesce(equipment_family(type), '') IN (FROM kinds) OR NOT EXISTS (FROM kinds))
