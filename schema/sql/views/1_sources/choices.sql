-- One row for each choice of each results file, with the definition's name for any that is given only by id.
-- empty without: tt_raw.result_choices
CREATE TABLE tt_calc.choices AS
WITH candidates AS (
    SELECT file_id, race_id, id, min(label) AS label FROM tt_raw.candidates GROUP BY ALL
)
SELECT c.* REPLACE (CASE WHEN c.name = c.choice_id THEN coalesce(d.label, c.name) ELSE c.name END AS name)
FROM tt_calc.stated_choices c
LEFT JOIN tt_calc.race_links l USING (file_id, contest_id)
LEFT JOIN candidates d ON d.file_id = l.definition_id AND d.race_id = l.race_id AND d.id = c.choice_id;
