SELECT device_id AS subject,
       'It took over from ' || previous_device_id || ' after a gap of ' || duration(gap_seconds) || ', with '
       || counted(ballots_before, 'ballot') || ' before and ' || thousands(ballots_after) || ' after.' AS summary,
       ballots_after AS ballots, [device_ballots(device_id, last_ballot - ballots_after + 1, last_ballot)] AS touches,
       [cite(file_id, previous_line, previous_ordinal, 'the last event of ' || previous_device_id), cite(file_id, line, ordinal, 'the first of ' || device_id)] AS evidence
FROM swaps
