-- view tabulation_outputs: One row for each time that a tabulation computer printed, saved or exported results.
-- .device_id: The tabulation computer.
-- .real_ballots: The ballots that were then loaded, other than those named as tests.
-- .in_election: They were in the period that counts.
CREATE OR REPLACE VIEW tabulation_outputs AS
SELECT device_id, file_id, line, ordinal, instant, clock, user_id, description, real_ballots,
       period IN (SELECT period FROM tt_calc.counted_periods) AS in_election
FROM tt_calc.replayed
WHERE meaning = 'results_output';
