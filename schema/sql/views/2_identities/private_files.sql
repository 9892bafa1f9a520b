-- view private_files: One row for each file whose own words may give away a voter or a secret.
-- .holds: `voters` (check-ins, or a log that speaks of voters), `marks` (it shows how ballots were voted) or `secrets`
--   (`secrets_in` finds something in an event).
--
-- One line is enough to make a whole file private, since wording that is not known may name a voter in any other.
CREATE TABLE tt_calc.private_files AS
WITH wordings AS MATERIALIZED (
    SELECT DISTINCT file_id, text
    FROM (
        SELECT file_id, unnest([concat_ws(' ', logged_description, details), details, event_id, type]) AS text
        FROM tt_calc.usage
        UNION ALL
        SELECT file_id, details FROM tt_raw.events WHERE details IS NOT NULL
        UNION ALL
        -- The lines of a log that could not be read.
        SELECT file_id, regexp_extract(message, '".*')
        FROM tt_raw.problems SEMI JOIN tt_raw.logs USING (file_id)
        WHERE line > 0 AND kind IN ('unread', 'cut')
    )
    WHERE regexp_matches(text, '(?i)vote|elect|regis|check|poll|ssn|choice|passw|pwd|passcode|pin|\d-\d\d-\d{4}')
), judged AS (
    SELECT file_id, text, coalesce(form = 'fixed' OR system IS NOT NULL, false) AS is_of_machine
    FROM wordings LEFT JOIN tt_raw.declarations USING (file_id)
), reasons AS (
    SELECT file_id, 'voters' AS holds FROM tt_raw.declarations WHERE names_voters
    UNION ALL
    SELECT file_id, 'voters' FROM tt_raw.check_ins
    UNION ALL
    SELECT file_id, 'voters'
    FROM tt_calc.parts
    WHERE regexp_matches(concat_ws(' ', type, other_type, model, device_id), '(?i)poll[ _-]?(book|pad)')
    UNION ALL
    SELECT file_id, 'voters' FROM tt_calc.usage WHERE attempted IN ('check_in', 'check_in_cancelled')
    UNION ALL
    SELECT file_id, 'voters' FROM judged WHERE speaks_of_voters(text, is_of_machine)
    UNION ALL
    SELECT file_id, 'marks' FROM tt_raw.declarations WHERE holds_marks
    UNION ALL
    SELECT file_id, 'marks' FROM tt_raw.cvr_files
    UNION ALL
    SELECT file_id, 'secrets' FROM judged WHERE len(secrets_in(text)) > 0
)
SELECT file_id, arg_min(holds, list_position(['voters', 'marks', 'secrets'], holds)) AS holds
FROM reasons
GROUP BY file_id;
