SELECT device_id AS subject, 'It is in the inventory' || coalesce(', in unit ' || unit_id, '') || ', and has no log.' AS summary, file_id, line
FROM inventory ANTI JOIN devices USING (device_id)
WHERE device_id IS NOT NULL
