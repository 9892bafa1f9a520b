-- view answers: One row: the answers that open a report, as codes. That on Requirement D is `overall` in
--   `clause_verdicts`. They weigh the findings, so they hold only once an audit has run.
-- .counts: Do the counts agree? `differ`; `findings` (they do not differ, but a finding puts some in question);
--   `unknown` (no two could be compared); `agree_in_part` (some ballots were left out); or `agree`.
-- .margins: Could the ballots in question reach a margin? `reached` (one that the election file gives);
--   `reached_in_county` (which says nothing of a wider contest); `unknown`;
--   `not_by_findings` (none is reached, but not all was checked or placed); or
--   `out_of_reach`.
-- .unchecked: What could not be checked? `failures` (a rule ended in error, or a file was not read in full); `gaps`
--   (some ballots or rules were left out); or `nothing`.
-- .were_compared: Some two counts of ballots could be set side by side.
-- .votes_compared: Published votes were set beside the cast vote records'. Otherwise `counts` is only of ballots.
-- .lacks_true_margins: Some contest with ballots in question has only this county's margin, so the whole may be closer.
-- .ballots_typed_in: The ballots in question of units whose totals were typed in, and that no other record holds.
-- .ballots_in_question: As in `stakes`.
-- .ballots_affected: As in `stakes`.
-- .contests: The rows of `contest_stakes` that `margins` rests on, less `contest` and `margin`.
CREATE OR REPLACE VIEW answers AS
WITH trace AS (
    SELECT count(*) FILTER (parts) > 0 AS steps_part,
           count(difference) FILTER (compared_with IS DISTINCT FROM 'logs together') > 0 AS steps_compared
    FROM tt_calc.count_trace
), tabulators AS (
    SELECT count(*) FILTER (status IN ('agrees', 'differs')) > 0 AS tabulators_compared,
           count(*) FILTER (status = 'differs') > 0 AS tabulators_differ
    FROM tt_calc.tabulator_counts
), shown_units AS (
    SELECT count(*) FILTER (status = 'not checked') NOT IN (0, count(*)) AS only_some_units
    FROM tt_calc.unit_balances
    WHERE is_shown
), gaps AS (
    SELECT (SELECT coalesce(sum(sheets), 0) > 0 FROM tt_calc.sheet_counters) AS counts_sheets,
           EXISTS (FROM tt_calc.unit_pool WHERE status = 'not checked') AS pool_unchecked,
           EXISTS (FROM tt_calc.result_sets WHERE is_latest AND election_number = 1 AND is_whole IS NOT true)
               OR EXISTS (FROM tt_calc.cvr_files WHERE is_cut AND original IS NULL) AS counts_incomplete,
           EXISTS (FROM tt_calc.files WHERE status IN ('partial', 'rejected')) AS files_unread
), audit AS (
    SELECT count(*) FILTER (outcome = 'error') > 0 AS rules_failed,
           count(*) FILTER (outcome = 'skipped') > 0 OR EXISTS (FROM tt_audit.remarks WHERE kind = 'not_run')
               AS rules_left_out,
           count(*) FILTER (id = 'reconcile.cvr-votes' AND outcome IN ('passed', 'findings')) > 0 AS votes_compared,
           EXISTS (FROM findings WHERE bearing = 'count' AND severity IN ('high', 'medium') AND explanation IS NULL)
               AS counts_have_findings
    FROM tt_audit.rule_runs
), reach AS (
    SELECT count(true_margin) FILTER (is_within_reach) > 0 AS reaches_true_margin,
           count(*) FILTER (is_within_reach) > 0 AS reaches_margin,
           count(coalesce(true_margin, margin)) FILTER (ballots_in_question > 0 OR result_id IN (
               SELECT result_id FROM tt_calc.result_sets WHERE election_number = 1)) > 0 AS has_margins,
           count(margin) FILTER (true_margin IS NULL AND ballots_in_question > 0) > 0 AS lacks_true_margins,
           coalesce(list(struct_pack(result_id, contest_id, true_margin, ballots_in_question, is_within_reach)
                         ORDER BY result_id, contest_id), []) AS contests
    FROM contest_stakes
), typed AS (
    SELECT coalesce(sum(unexplained), 0) AS typed_in
    FROM tt_calc.unit_balances u
    WHERE is_typed AND status = 'differs' AND unexplained = reported
      AND NOT EXISTS (FROM uploads WHERE uploads.unit_id = u.unit_id AND meaning <> 'manual_change')
      AND NOT EXISTS (FROM tt_calc.counts
                      WHERE key = unit_key AND source IN ('check-ins', 'cast vote records') AND counts.ballots > 0)
      AND EXISTS (FROM findings WHERE subject_kind = 'unit' AND subject = unit_key AND bearing = 'count'
                                  AND severity IN ('high', 'medium') AND explanation IS NULL)
), weighed AS (
    SELECT *,
           coalesce(unexplained = 0 OR unexplained IS NOT NULL AND not_checked < reported, false)
               OR tabulators_compared OR steps_part OR steps_compared AS were_compared,
           reported IS NULL OR not_checked + awaited > 0 OR counts_incomplete OR pool_unchecked OR counts_sheets
               OR logged IS NOT NULL AND only_some_units AS is_partly_checked,
           differing_units <> [] OR pool_differs OR coalesce(net, 0) <> 0 OR steps_part
               OR tabulators_differ AND counts_sheets AS counts_differ
    FROM tt_calc.case_balance, tt_calc.balance, stakes, trace, tabulators, shown_units, gaps, audit, reach, typed
)
SELECT CASE WHEN counts_differ THEN 'differ'
            WHEN counts_have_findings THEN 'findings'
            WHEN NOT were_compared THEN 'unknown'
            WHEN is_partly_checked THEN 'agree_in_part'
            ELSE 'agree' END AS counts,
       CASE WHEN reaches_true_margin THEN 'reached'
            WHEN reaches_margin THEN 'reached_in_county'
            WHEN ballots_in_question = 0 AND NOT were_compared OR ballots_in_question > 0 AND NOT has_margins
            THEN 'unknown'
            WHEN is_partly_checked OR NOT were_compared
              OR ballots_in_question > 0 AND EXISTS (FROM tt_calc.masked_contests)
              OR ballots_in_question = 0 AND (counts_differ OR counts_have_findings) THEN 'not_by_findings'
            ELSE 'out_of_reach' END AS margins,
       CASE WHEN rules_failed OR files_unread THEN 'failures'
            WHEN not_checked > 0 OR rules_left_out THEN 'gaps'
            ELSE 'nothing' END AS unchecked,
       were_compared, ballots_in_question, ballots_affected, contests, votes_compared, lacks_true_margins,
       least(typed_in, ballots_in_question)::BIGINT AS ballots_typed_in
FROM weighed;
