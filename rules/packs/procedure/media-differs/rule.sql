-- A device was opened with one cartridge and closed with another.
SELECT device_id AS subject, ballots,
       format('It was opened with {} and closed with {}.', opened_media_id, closed_media_id) AS summary,
       [device_ballots(device_id, first_ballot, last_ballot)] AS touches,
       [cite(file_id, line, ordinal), cite(closed_file_id, closed_line, closed_ordinal)] AS evidence
FROM live_sessions
WHERE opened_media_id <> closed_media_id
