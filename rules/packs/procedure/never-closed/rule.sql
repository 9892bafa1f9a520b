SELECT device_id AS subject, 'Its polls were opened and never closed, with ' || counted(ballots, 'ballot') || ' cast.' AS summary,
       CASE WHEN ballots = 0 THEN 'medium' END AS severity, ballots, [device_ballots(device_id, first_ballot, last_ballot)] AS touches, file_id, line, ordinal
FROM sessions
WHERE NOT is_test AND closed_by IS NULL
