-- view unknown_wordings: One row for each device and each of `zero_report`, `polls_opened`, `polls_closed`, `shutdown`
--   and `cleared` that its format's lexicon has no words for, and that no log of its model shows. The lack of it proves
--   nothing.
-- .is_guessed: Another event stands in for it, as a guess.
CREATE TABLE tt_calc.unknown_wordings AS
WITH wanted AS (
    -- Where there is no lexicon, meanings are inferred from any words, and none is known to be lacking.
    SELECT profile_id, kinds.meaning, count(*) FILTER (w.meaning = kinds.meaning) = 0 AS is_lacking,
           count(*) FILTER (w.meaning = kinds.meaning AND is_stated AND is_shown) > 0 AS is_stated
    FROM tt_calc.profile_words w,
         (VALUES ('zero_report'), ('polls_opened'), ('polls_closed'), ('shutdown'), ('cleared')) kinds(meaning)
    GROUP BY ALL
    HAVING bool_or(NOT is_shown AND NOT w.is_stated)
), device_parts AS (
    SELECT device_id, profile_id, guessed_opening, count(*) OVER (PARTITION BY device_id) AS parts
    FROM tt_calc.parts
    WHERE device_id IS NOT NULL
), judged AS (
    SELECT *, meaning = 'polls_opened' AND guessed_opening IS NOT NULL AND NOT is_stated AS is_guessed
    FROM device_parts
    JOIN wanted USING (profile_id)
    WHERE is_lacking OR is_guessed
)
SELECT device_id, meaning, bool_or(is_guessed) AS is_guessed
FROM judged
GROUP BY device_id, meaning, parts
HAVING count(*) = parts;
