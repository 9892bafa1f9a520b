-- One row for each thing that the election file names and no log has, and each mistake of a log format that is kept.
-- empty without: tt_calc.election WHERE file_id IS NOT NULL or tt_calc.format_mistakes
CREATE TABLE tt_calc.notes_on_settings AS
WITH known AS (
    SELECT 'event id' AS kind, trim(event_id) AS id FROM tt_calc.documented
    UNION
    SELECT 'device', device_id FROM tt_calc.parts
    UNION
    SELECT 'user', lower(trim(user_id, E' \t\r\n')) FROM tt_calc.usage
), named AS (
    SELECT line, 'event id' AS kind, event_id AS id, event_id AS written,
           'this lexicon entry does nothing for it' AS loss
    FROM tt_calc.idle_entries
    WHERE event_id IS NOT NULL
    UNION
    SELECT line, 'device', device, device, 'this clock reading is compared with no log'
    FROM tt_calc.clock_readings
    UNION
    SELECT line, 'user', lower(word), word, 'listing this administrator changes nothing'
    FROM tt_calc.listed_words
    WHERE list = 'administrators'
), unmatched AS (
    SELECT line, kind, written, loss,
           arg_min(k.id, (damerau_levenshtein(lower(left(k.id, 80)), lower(left(n.id, 80))), k.id)) AS nearest
    FROM (FROM named ANTI JOIN known USING (kind, id)) n
    LEFT JOIN known k USING (kind)
    GROUP BY ALL
), messages AS (
    SELECT line, format('no log has the {} "{}", so {}', kind, written, loss)
                 || coalesce('; the nearest is "' || nearest || '"', '') AS message
    FROM unmatched
    UNION
    SELECT line, 'this lexicon entry does nothing' || coalesce(' for the event id "' || event_id || '"', '') || ': '
                 || CASE WHEN outranked_by > 0 THEN format('the entry on line {} takes its events', outranked_by)
                         ELSE 'no event fits all that it asks for' END
    FROM tt_calc.idle_entries
    WHERE event_id IS NULL OR event_id IN (SELECT id FROM known WHERE kind = 'event id')
    UNION
    SELECT line, format('no task, place or batch in a tabulation log has the test word "{}"', word)
    FROM tt_calc.listed_words
    WHERE list = 'test_words'
      AND NOT EXISTS (FROM tt_calc.tabulation_log WHERE contains(lower(coalesce(task, place, batch_name)), lower(word)))
)
SELECT file_id, line, message
FROM messages, tt_calc.election
UNION ALL
SELECT file_id, line, message || '. Correct the format, and give it again with --log-format and its logs'
FROM tt_calc.format_mistakes
ORDER BY ALL;
