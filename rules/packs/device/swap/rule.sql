-- One device took over a log from another. Every row of `swaps` is reported.
SELECT device_id AS subject,
       format('It took over from {} after a gap of {}, with {} before and {} after.', previous_device_id,
              duration(gap_seconds), counted(ballots_before, 'ballot'), thousands(ballots_after)) AS summary,
       ballots_after AS ballots,
       [device_ballots(device_id, last_ballot - ballots_after + 1, last_ballot)] AS touches,
       [cite(file_id, previous_line, previous_ordinal, 'the last event of ' || previous_device_id),
        cite(file_id, line, ordinal, 'the first of ' || device_id)] AS evidence
FROM swaps
