-- view event_templates: One row for each model and kind of message. Start here with a log that is new to you.
-- .model: The model, or failing that its maker, or `unnamed model`.
-- .template: The event id, if there is one, and the text with its numbers, ids and paths masked. Text that may
--   name a voter or hold a secret reads `[withheld]`.
-- .meaning: What such an event means, or would if it had not failed.
-- .events: How many records there are of it.
-- .devices: How many devices logged it.
-- .file_id: The file of one example.
-- .line: That example's line.
CREATE OR REPLACE VIEW event_templates AS
WITH uses AS MATERIALIZED (
    SELECT model_name, attempted, is_known, events, u.device_key, file_id, u.line, rank,
           holds = 'voters' AS is_private,
           CASE WHEN is_private THEN shown_code(u.event_id) ELSE u.event_id END AS event_id,
           CASE WHEN is_private THEN shown_code(u.type) ELSE u.type END AS type,
           CASE WHEN is_private THEN shown_text(u.logged_description) ELSE u.logged_description END
               AS logged_description
    FROM tt_calc.usage u
    JOIN tt_calc.parts USING (file_id, part)
    LEFT JOIN tt_calc.private_files USING (file_id)
), texts AS (
    SELECT DISTINCT logged_description FROM uses WHERE logged_description IS NOT NULL
), masked_texts AS (
    SELECT logged_description, CASE WHEN len(secrets_in(logged_description)) > 0 THEN '[withheld]'
                                    ELSE template_of(logged_description) END AS masked
    FROM texts
)
SELECT model_name AS model, concat_ws(' ', event_id, coalesce(masked, type)) AS template, attempted AS meaning,
       is_known, sum(events)::BIGINT AS events, count(DISTINCT device_key) AS devices,
       arg_min(file_id, (rank, line)) AS file_id, arg_min(line, (rank, line)) AS line
FROM uses
LEFT JOIN masked_texts USING (logged_description)
GROUP BY ALL;
