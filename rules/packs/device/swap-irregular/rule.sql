-- At a swap the model or the version changes, a replaced device returns, or the totals are cleared.
WITH clearings AS (
    -- The replacement took over open polls or ballots, and was cleared before it closed the polls.
    SELECT s.device_id, s.first_step, arg_min(cite(m.file_id, m.line, m.ordinal, 'cleared'), step) AS clearing
    FROM swaps s
    JOIN milestones m ON m.device_id = s.device_id AND step BETWEEN first_step AND last_step
    WHERE meaning IN ('cleared', 'polls_closed')
      AND (was_open OR ballots_before > 0)
      AND machine IS NULL -- a card that is cleared is left to procedure.cleared-after-votes
    GROUP BY s.device_id, s.first_step
    HAVING arg_min(meaning, step) = 'cleared'
), compared AS (
    SELECT s.*, clearing,
           replaced.model AS old_model, spare.model AS new_model,
           coalesce(previous_version, replaced.version) AS old_version,
           coalesce(s.version, spare.version) AS new_version,
           old_model <> new_model AS model_changed,
           old_version <> new_version AS version_changed,
           clearing IS NOT NULL AS was_cleared
    FROM swaps s
    JOIN devices replaced ON replaced.device_id = s.previous_device_id
    JOIN devices spare ON spare.device_id = s.device_id
    LEFT JOIN clearings c ON c.device_id = s.device_id AND c.first_step = s.first_step
), irregular AS (
    -- A clearing puts in doubt the ballots before the swap, and any other fault those after it.
    SELECT *,
           CASE WHEN was_cleared THEN ballots_before ELSE ballots_after END AS ballots,
           CASE WHEN was_cleared THEN previous_device_id ELSE device_id END AS held_by,
           CASE WHEN was_cleared THEN previous_last_ballot ELSE last_ballot END AS last_in_doubt
    FROM compared
    WHERE model_changed OR version_changed OR is_return OR was_cleared
)
SELECT device_id AS subject,
       format('When {} took over from {}, {}.', coalesce('machine ' || machine, 'it'),
              coalesce(previous_machine, previous_device_id), concat_ws(', and ',
           CASE WHEN model_changed THEN format('the model changed from {} to {}', old_model, new_model) END,
           CASE WHEN version_changed THEN format('the version changed from {} to {}', old_version, new_version) END,
           CASE WHEN is_return THEN 'it had already been replaced once' END,
           CASE WHEN was_cleared THEN 'the totals were cleared' END)) AS summary,
       CASE WHEN was_cleared THEN 'high' END AS severity,
       ballots,
       [device_ballots(held_by, last_in_doubt - ballots + 1, last_in_doubt)] AS touches,
       [cite(previous_file_id, previous_line, previous_ordinal), cite(file_id, line, ordinal), clearing] AS evidence
FROM irregular
