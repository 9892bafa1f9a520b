-- view stated_percentages: One row for each percentage that a results file states and also gives the figures of.
-- .item: What it is the percentage for.
-- .percentage: As stated.
-- .decimals: The places to which it is written.
-- .part: The figure above the line.
-- .whole: The figure below it.
CREATE OR REPLACE VIEW stated_percentages AS
WITH percentages AS (
    FROM tt_raw.result_percents
    UNION ALL
    SELECT file_id, c.line, contest_id, c.name, percentage, decimals, c.votes, k.total
    FROM tt_calc.choices c
    JOIN tt_calc.contests k USING (file_id, contest_id)
    UNION ALL
    SELECT file_id, line, contest_id, 'turnout', nullif(turnout, 0), 2, ballots, registered FROM tt_calc.contests
)
SELECT result_id, percentages.*
FROM percentages
JOIN (SELECT result_id, file_id FROM tt_calc.result_sets) USING (file_id)
WHERE percentage IS NOT NULL AND part IS NOT NULL AND whole > 0;
