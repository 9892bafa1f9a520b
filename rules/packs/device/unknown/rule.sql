SELECT device_id AS subject, 'It has a log, with ' || counted(ballots, 'ballot') || ', and is not in the inventory.' AS summary, ballots, file_id, line
FROM devices ANTI JOIN inventory USING (device_id)
WHERE type IS DISTINCT FROM 'ems' AND file_id NOT IN (SELECT file_id FROM logs WHERE dialect = 'derived')
