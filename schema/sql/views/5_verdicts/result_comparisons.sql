-- view result_comparisons: One row for each results file that is not the one used for its election.
-- .used_result_id: The one that is used.
-- .passed_over_because: Why that was preferred.
-- .figures_compared: The figures that both give.
-- .figures_lower: Those that are lower in this file.
-- .figures_higher: Those that are higher.
CREATE OR REPLACE VIEW result_comparisons AS
WITH pairs AS (
    SELECT other.result_id, used.result_id AS used_result_id,
           CASE WHEN NOT other.is_whole THEN 'it could not be read whole'
                WHEN used.has_contests AND NOT other.has_contests THEN 'it has no contests'
                WHEN other.moment < used.moment THEN 'it is dated earlier'
                WHEN coalesce(other.votes, 0) < used.votes THEN 'it has fewer votes'
                WHEN other.ballots_cast IS NULL AND used.ballots_cast IS NOT NULL THEN 'it gives no count of ballots'
                WHEN other.ballots_cast < used.ballots_cast THEN 'it has fewer ballots'
                WHEN used.is_final AND other.is_final IS NOT TRUE THEN 'it does not say that it is final'
                WHEN used.has_units AND NOT other.has_units THEN 'it gives no ballots by unit'
                ELSE 'it adds nothing, and comes later by name'
           END AS passed_over_because
    FROM tt_calc.result_sets other
    JOIN tt_calc.result_sets used USING (election_number)
    WHERE used.is_latest AND NOT other.is_latest
), figures AS MATERIALIZED (
    FROM result_figures
), tallies AS (
    SELECT p.result_id, count(*) AS compared, count(*) FILTER (own.figure < used.figure) AS lower,
           count(*) FILTER (own.figure > used.figure) AS higher
    FROM pairs p
    JOIN figures own USING (result_id)
    JOIN figures used ON used.result_id = used_result_id AND used.kind = own.kind AND used.key = own.key
    GROUP BY p.result_id
)
SELECT pairs.*, coalesce(compared, 0) AS figures_compared, coalesce(lower, 0) AS figures_lower,
       coalesce(higher, 0) AS figures_higher
FROM pairs
LEFT JOIN tallies USING (result_id);
