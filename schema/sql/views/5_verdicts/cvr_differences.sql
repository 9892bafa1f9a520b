-- view cvr_differences: One row for each choice whose votes in the cast vote records are not the published ones.
-- .published: Its votes in the results.
-- .recorded: Its votes in the records.
-- .difference: `recorded` less `published`.
-- .evidence: The two figures, as a rule cites them.
-- .follows_from_gap: Missing or extra records would explain it.
-- empty without: tt_raw.cvr_votes
CREATE TABLE tt_calc.cvr_differences AS
WITH published AS (
    SELECT c.*, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique
    FROM choice_totals c
    SEMI JOIN reported_contests USING (result_id, contest_id)
    WHERE NOT is_write_in
), recorded AS (
    SELECT *, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique
    FROM cvr_totals
    WHERE NOT is_write_in
), differences AS MATERIALIZED (
    -- Titles are worded differently, so a full name that occurs once in each is enough. Published votes of a ranked
    -- contest may be of any round.
    SELECT contest_id, p.contest, p.choice, p.votes AS published, r.votes AS recorded, r.votes - p.votes AS difference,
           [cite(p.file_id, p.line, note := 'the published total'), cite(r.file_id, r.line, note := 'the records')]
               AS evidence
    FROM published p
    JOIN recorded r USING (person)
    WHERE (p.contest_key = r.contest_key OR p.is_unique AND r.is_unique AND person LIKE '% %')
      AND NOT is_ranked AND difference <> 0
    QUALIFY count(*) OVER (PARTITION BY contest_id, choice_id) = 1
        AND count(*) OVER (PARTITION BY r.contest, r.choice) = 1
), shortage AS (
    -- The ballots that the records lack or have over, and so the most by which that can put any choice out.
    SELECT coalesce(cvr_ballots - reported, 0) AS gap, EXISTS (FROM cvr_exports WHERE may_lack_votes) AS may_lack_votes,
           NOT EXISTS (FROM cvr_exports WHERE may_lack_votes) AND cvr_ballots = reported AS is_complete
    FROM (SELECT min(ballots) FILTER (source = 'cast vote records') AS cvr_ballots,
                 min(ballots) FILTER (source = 'published results') AS reported
          FROM counts
          WHERE level = 'case')
)
SELECT differences.*,
       difference BETWEEN least(gap, 0) AND greatest(gap, 0)
       OR difference < 0 AND is_complete IS NOT TRUE AND (may_lack_votes OR (
           SELECT bool_and(difference < 0) AND count(*) > 1 FROM differences)) AS follows_from_gap
FROM differences, shortage;
