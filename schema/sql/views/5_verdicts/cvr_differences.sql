-- view cvr_differences: One row for each choice whose votes in the cast vote records are not the published ones.
-- .published: Its votes in the results.
-- .recorded: Its votes in the records. NULL in one of the `masked_contests`, as it would give the masked votes away.
-- .difference: `recorded` less `published`.
-- .evidence: The published figure and the file of records, as a rule cites them.
-- .follows_from_gap: Missing or extra records would explain it.
-- .outside_bounds: In a masked contest, whether the records give `fewer` votes than the results show, or `more` than
--   the masked figures could add.
--
-- A masked contest has a row only where no way of casting the masked votes would explain the records. Where marks are
-- redacted from the records, their totals are the lower bounds, and a shortfall has no row.
-- empty without: tt_raw.cvr_votes
CREATE TABLE tt_calc.cvr_differences AS
WITH published AS (
    SELECT c.*, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique,
           m.contest_id IS NOT NULL AS is_masked, most_masked
    FROM choice_totals c
    SEMI JOIN reported_contests USING (result_id, contest_id)
    LEFT JOIN tt_calc.masked_contests m USING (result_id, contest_id)
    WHERE NOT is_write_in
), recorded AS (
    SELECT *, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique
    FROM cvr_totals
    WHERE NOT is_write_in
), differences AS MATERIALIZED (
    -- Titles are worded differently, so a full name that occurs once in each is enough. Published votes of a ranked
    -- contest may be of any round. The line, or the file, where a choice first occurs may be one voter's.
    SELECT contest_id, p.contest, p.choice, p.votes AS published, r.votes AS recorded, r.votes - p.votes AS difference,
           [cite(p.file_id, p.line, note := 'the published total'),
            cite((SELECT min(file_id) FROM cvr_exports WHERE same_as IS NULL), NULL, note := 'the records')]
               AS evidence,
           is_masked, most_masked
    FROM published p
    JOIN recorded r USING (person)
    WHERE (p.contest_key = r.contest_key OR p.is_unique AND r.is_unique AND person LIKE '% %')
      AND NOT is_ranked AND difference <> 0
    QUALIFY count(*) OVER (PARTITION BY contest_id, choice_id) = 1
        AND count(*) OVER (PARTITION BY r.contest, r.choice) = 1
), shortage AS (
    -- The ballots that the records lack or have over, and so the most by which that can put any choice out.
    SELECT cvr_ballots - reported AS known_gap, coalesce(known_gap, 0) AS gap,
           EXISTS (FROM cvr_exports WHERE may_lack_votes) AS may_lack_votes,
           EXISTS (FROM tt_raw.cvr_files WHERE lacks_votes) AS is_redacted,
           NOT EXISTS (FROM cvr_exports WHERE may_lack_votes) AND cvr_ballots = reported AS is_complete
    FROM (SELECT min(ballots) FILTER (source = 'cast vote records') AS cvr_ballots,
                 min(ballots) FILTER (source = 'published results') AS reported
          FROM counts
          WHERE level = 'case')
)
SELECT contest_id, contest, choice, published, recorded, difference, evidence,
       difference BETWEEN least(gap, 0) AND greatest(gap, 0)
       OR difference < 0 AND is_complete IS NOT TRUE AND (may_lack_votes OR (
           SELECT bool_and(difference < 0) AND count(*) > 1 FROM differences WHERE NOT is_masked)) AS follows_from_gap,
       NULL::VARCHAR AS outside_bounds
FROM differences, shortage
WHERE NOT is_masked AND NOT (is_redacted AND difference < 0)
UNION ALL
SELECT contest_id, contest, choice, published, NULL, NULL, evidence, false,
       CASE WHEN difference < 0 THEN 'fewer' ELSE 'more' END
FROM differences, shortage
WHERE is_masked AND (known_gap <= 0 AND difference < known_gap AND NOT may_lack_votes
                     OR known_gap IS NOT NULL AND difference > most_masked + greatest(known_gap, 0));
