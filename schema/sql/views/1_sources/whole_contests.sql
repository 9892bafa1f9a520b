-- One row for each contest as its results file states it, or as the parts of a table do between them. Their figures are
-- added if each part gives them and no two parts overlap.
CREATE VIEW tt_calc.whole_contests AS
WITH parts AS (
    SELECT *, whole_id NOT IN (SELECT whole_id FROM tt_calc.part_repeats) AS are_apart
    FROM tt_raw.result_contests
    JOIN tt_calc.result_parts USING (file_id)
)
FROM tt_raw.result_contests ANTI JOIN tt_calc.result_parts USING (file_id)
UNION ALL BY NAME
SELECT whole_id AS file_id, min(line) FILTER (file_id = whole_id) AS line, contest_id,
       min(name) AS name, min(kind) AS kind, min(vote_for) AS vote_for, min(seats) AS seats,
       min(threshold) AS threshold,
       CASE WHEN are_apart AND count(ballots) = count(*) THEN sum(ballots)::BIGINT END AS ballots,
       CASE WHEN are_apart AND count(registered) = count(*) THEN sum(registered)::BIGINT END AS registered,
       CASE WHEN are_apart AND count(votes) = count(*) THEN sum(votes)::BIGINT END AS votes,
       CASE WHEN are_apart AND count(undervotes) = count(*) THEN sum(undervotes)::BIGINT END AS undervotes,
       CASE WHEN are_apart AND count(overvotes) = count(*) THEN sum(overvotes)::BIGINT END AS overvotes,
       CASE WHEN are_apart AND count(blanks) = count(*) THEN sum(blanks)::BIGINT END AS blanks,
       CASE WHEN are_apart AND count(invalid) = count(*) THEN sum(invalid)::BIGINT END AS invalid
FROM parts
GROUP BY whole_id, contest_id, are_apart;
