-- A reading of a device's counter is not what the reading before it and the casts since lead to.
WITH jumps AS (
    SELECT c.*, abs(counter - expected) AS apart, status = 'partial' AS is_damaged,
           CASE WHEN EXISTS (FROM swaps s WHERE s.device_id = c.device_id AND since_step < first_step
                                            AND c.step >= first_step - 1 AND machine IS NOT NULL)
                THEN ', across a move to another machine'
                WHEN EXISTS (FROM milestones m WHERE m.device_id = c.device_id AND meaning = 'startup'
                                                 AND m.step > since_step AND m.step <= c.step)
                THEN ', across a restart' END AS across
    FROM counter_checks c
    JOIN files USING (file_id)
    WHERE counter <> expected AND NOT is_test
)
SELECT device_id AS subject, apart AS ballots,
       CASE WHEN is_damaged THEN 'low' END AS severity,
       concat('Its counter read ', thousands(counter), ' at ' || show_time(clock), '. It had been ',
              thousands(since_counter), ', and the log has ', counted(expected - since_counter, 'cast'), ' since',
              across, CASE WHEN is_damaged THEN '; the log could not be read whole' END, '.') AS summary,
       [ballot_span('step:' || device_id, 1, apart)] AS touches,
       [finding_of('reconcile.cvr-total', device_id)] AS accounts_for,
       [cite(file_id, line, ordinal, 'the reading'), since] AS evidence
FROM jumps
