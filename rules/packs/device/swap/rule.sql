-- One device took over a log from another, or a card moved to another machine. Every row of `swaps` is reported.
WITH takeovers AS (
    SELECT device_id AS subject, NULL AS severity,
           format('It took over from {} after a gap of {}, with {} before and {} after.', previous_device_id,
                  duration(gap_seconds), casts_on(swaps.device_id, ballots_before),
                  thousands(ballots_after)) AS summary,
           ballots_after, last_ballot, NULL AS accounts_for,
           [cite(file_id, previous_line, previous_ordinal, 'the last event of ' || previous_device_id),
            cite(file_id, line, ordinal, 'the first of ' || device_id)] AS evidence
    FROM swaps
    WHERE machine IS NULL
), moves AS MATERIALIZED (
    SELECT s.*, f.clock
    FROM swaps s
    JOIN device_facts f USING (file_id, ordinal)
    WHERE name = 'machine'
), counters AS (
    -- The first reading on the new machine, unless the count was set to zero there before it.
    SELECT m.file_id, m.ordinal, counter, expected, cite(c.file_id, c.line, c.ordinal, 'its counter there') AS reading
    FROM moves m
    JOIN counter_checks c ON c.device_id = m.device_id AND c.step BETWEEN first_step - 1 AND last_step
    WHERE since_step < first_step AND (c.file_id <> m.file_id OR c.ordinal > m.ordinal)
    QUALIFY row_number() OVER (PARTITION BY m.file_id, m.ordinal ORDER BY c.step, c.ordinal) = 1
), pauses AS (
    SELECT m.file_id, m.ordinal,
           arg_max(cite(p.file_id, p.line, p.ordinal, 'closed for the move'), step)
               FILTER (meaning = 'polls_closed' AND step < first_step AND NOT was_open) AS closing,
           arg_min(cite(p.file_id, p.line, p.ordinal, 'opened on ' || machine), step)
               FILTER (meaning = 'polls_opened' AND step BETWEEN first_step AND last_step) AS opening
    FROM moves m
    JOIN milestones p USING (device_id)
    GROUP BY m.file_id, m.ordinal
), told_moves AS (
    SELECT device_id, CASE WHEN ballots_before > 0 AND ballots_after > 0 THEN 'medium' END,
           concat('Its card moved from machine ', previous_machine, ' to ', machine, ' at ' || show_time(clock),
                  ', with ', casts_on(moves.device_id, ballots_before), ' before and ', thousands(ballots_after),
                  ' after. ',
                  CASE WHEN counter IS NULL THEN 'The log does not show whether its counter carried over.'
                       WHEN counter = expected THEN format('Its counter carried over, at {}.', thousands(counter))
                       ELSE format('Its counter did not carry over: it read {}, and should have read {}.',
                                   thousands(counter), thousands(expected)) END),
           ballots_after, last_ballot, [finding_of('procedure.abnormal-shutdown', device_id)],
           [cite(file_id, line, ordinal, 'the card is in ' || machine),
            cite(previous_file_id, previous_line, previous_ordinal, 'the last event on ' || previous_machine),
            closing, reading, opening]
    FROM moves
    LEFT JOIN counters USING (file_id, ordinal)
    LEFT JOIN pauses USING (file_id, ordinal)
)
SELECT subject, severity, summary, ballots_after AS ballots, accounts_for, evidence,
       [device_ballots(subject, last_ballot - ballots_after + 1, last_ballot)] AS touches
FROM (FROM takeovers UNION ALL FROM told_moves)
