-- view cvr_unlisted_choices: One row for each contest in which the cast vote records give votes to choices that the
--   results lack. Write-ins, ranked contests and the `masked_contests` are left out.
-- .choices: How many such choices there are.
-- .votes: Their votes.
-- .names: Their names, but not that of a choice with one vote, which is one ballot's mark.
-- .may_be_respelled: The results also have a choice with votes that the records lack, which may be the same one.
-- .file_id: The results.
-- empty without: tt_raw.cvr_votes
CREATE TABLE tt_calc.cvr_unlisted_choices AS
WITH published AS MATERIALIZED (
    SELECT c.*, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique
    FROM choice_totals c
    SEMI JOIN reported_contests USING (result_id, contest_id)
), recorded AS MATERIALIZED (
    SELECT *, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique
    FROM cvr_totals
    WHERE NOT is_write_in AND NOT is_ranked
), contests AS MATERIALIZED (
    -- A contest is known by its title, or by a full name that occurs once in each.
    SELECT recorded_as, min(result_id) AS result_id, min(contest_id) AS contest_id
    FROM (
        SELECT r.contest AS recorded_as, result_id, contest_id FROM recorded r JOIN published USING (contest_key)
        UNION
        SELECT r.contest, result_id, contest_id
        FROM recorded r JOIN published p USING (person)
        WHERE r.is_unique AND p.is_unique AND person LIKE '% %'
    )
    GROUP BY recorded_as
    HAVING count(*) = 1
), placed AS MATERIALIZED (
    SELECT result_id, contest_id, choice, person, votes
    FROM recorded JOIN contests ON contest = recorded_as
    ANTI JOIN tt_calc.masked_contests USING (result_id, contest_id)
), unlisted AS (
    SELECT result_id, contest_id, count(*) AS choices, sum(votes)::BIGINT AS votes,
           coalesce(list(choice ORDER BY choice) FILTER (votes > 1), []) AS names
    FROM placed ANTI JOIN published USING (result_id, contest_id, person)
    WHERE votes > 0
    GROUP BY result_id, contest_id
), unrecorded AS (
    SELECT DISTINCT result_id, contest_id, true AS is_unrecorded
    FROM published ANTI JOIN placed USING (result_id, contest_id, person)
    WHERE votes > 0 AND NOT is_write_in
)
SELECT contest_id, contest, choices, u.votes, names, coalesce(is_unrecorded, false) AS may_be_respelled, file_id, line
FROM unlisted u
JOIN reported_contests USING (result_id, contest_id)
LEFT JOIN unrecorded USING (result_id, contest_id);
