SELECT device_id AS subject, 'It was opened with ' || opened_media_id || ' and closed with ' || closed_media_id || '.' AS summary,
       ballots, [device_ballots(device_id, first_ballot, last_ballot)] AS touches,
       [cite(file_id, line, ordinal), cite(closed_file_id, closed_line, closed_ordinal)] AS evidence
FROM sessions
WHERE NOT is_test AND opened_media_id <> closed_media_id
