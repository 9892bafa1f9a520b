-- One row for each meaning that a profile could log and be understood: its lexicon's words, and those that its model's
-- logs show.
CREATE TABLE tt_calc.profile_words AS
WITH profiles AS MATERIALIZED (
    SELECT DISTINCT profile_id, model_name, coalesce(lexicon, '') AS lexicon FROM tt_calc.parts
), shown AS (
    SELECT DISTINCT model_name, coalesce(lexicon, '') AS lexicon, attempted AS meaning, failed,
           meaning_source = 'election' AS is_stated
    FROM tt_calc.usage
    JOIN tt_calc.parts USING (file_id, part)
    WHERE attempted IS NOT NULL
)
SELECT profile_id, meaning, failed, is_stated, true AS is_shown FROM profiles JOIN shown USING (model_name, lexicon)
UNION ALL
SELECT profile_id, meaning, failed, is_stated, false FROM tt_calc.vocabulary;
