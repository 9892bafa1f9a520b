-- view inferences: One row for each thing that was inferred from the evidence, because neither the election file nor
--   the inventory gives it. `tallytrace init` writes them out to be corrected.
-- .kind: `election day`, `polls open`, `polls close`, `local time`, `sheets per ballot`, `voting mode` (of a device
--   that is exempt from polling hours), `test ballots` (of a scanner whose words for clearing are unknown),
--   `election in log` (that holds several), `unit of device`, `name of unit` or `central count`.
-- .subject: The device or unit that it is about, or `election`.
-- .value: What was inferred.
-- .ground: Why.
-- .file_id: The file that shows it. NULL where it rests on many.
CREATE OR REPLACE VIEW inferences AS
WITH placements AS (
    SELECT device_id, x.unit_id,
           CASE x.placed_by
               WHEN 'images' THEN 'its ballot images are listed there'
               WHEN 'swap' THEN 'it took over the log of a device that stood there'
               WHEN 'media' THEN format('medium {} also closed a device that stood there', medium)
               ELSE coalesce('it was closed with ' || medium || ', and ', '') || CASE
                   WHEN x.placed_by = 'count'
                   THEN format('no other unit lacks just those {}', counted(group_ballots, 'ballot'))
                   WHEN pairing = 'named' THEN 'its upload names the medium'
                   WHEN pairing = 'count'
                   THEN format('no other upload or medium has its {}', counted(group_ballots, 'ballot'))
                   ELSE 'it was the one medium read just before that upload' END
           END AS ground,
           CASE WHEN x.file_id IS NULL THEN cite(d.file_id, d.line) ELSE cite(x.file_id, x.line) END AS cited
    FROM tt_calc.placements x
    JOIN tt_calc.logged_devices d USING (device_id)
    JOIN tt_calc.polled_devices USING (device_id)
    WHERE counts AND x.placed_by <> 'inventory'
)
SELECT 'election day' AS kind, 'election' AS subject, shown_day::VARCHAR AS value, day_ground AS ground,
       NULL::INTEGER AS file_id, NULL::INTEGER AS line
FROM tt_calc.election_day
WHERE is_inferred AND shown_day IS NOT NULL
UNION ALL
SELECT 'polls open', 'election', strftime(shown_opens, '%H:%M'), opening_ground, NULL, NULL
FROM tt_calc.election_day, election
WHERE polls_open IS NULL AND shown_opens IS NOT NULL
UNION ALL
SELECT 'polls close', 'election', strftime(shown_closes, '%H:%M'), closing_ground, NULL, NULL
FROM tt_calc.election_day, election
WHERE polls_close IS NULL AND shown_closes IS NOT NULL
UNION ALL
SELECT 'local time', 'election', format('UTC{:+03d}:{:02d}', local_offset // 60, abs(local_offset) % 60),
       'most times carry that offset, so those written in UTC are moved to it', NULL, NULL
FROM tt_calc.election
WHERE local_offset IS NOT NULL
UNION ALL
SELECT DISTINCT 'sheets per ballot', 'election', 'over 1', ground, NULL, NULL FROM tt_calc.sheet_counters
WHERE is_inferred
UNION ALL
SELECT 'voting mode', device_id, voting_mode, early_ground, file_id, line
FROM tt_calc.device_habits
JOIN tt_calc.placed_devices USING (device_id)
WHERE early_ground IS NOT NULL AND voting_mode IS NOT NULL
UNION ALL
SELECT 'test ballots', h.device_id, format('{} up to {}', ballots, test_day), test_ground, file_id, line
FROM tt_calc.device_habits h
JOIN tt_calc.test_ends USING (device_key)
JOIN tt_calc.placed USING (device_key, place)
WHERE test_place IS NOT NULL
UNION ALL
SELECT 'election in log', device_id, value,
       format('its log holds {}, and this is the {}', counted(elections, 'election'),
              CASE WHEN is_of_given_day THEN 'one of election day' ELSE 'latest' END), file_id, line
FROM tt_calc.audited_spans
UNION ALL
SELECT 'unit of device', device_id, unit_id, ground, cited.file_id, cited.line FROM placements
UNION ALL
SELECT 'name of unit', log_unit, unit_name,
       CASE WHEN m.matched_by = 'order' THEN 'it has the same place in the logs'' numbering and the results'' list'
            ELSE format('no other unit of the logs or the results has {}', counted(reported, 'ballot'))
       END, file_id, line
FROM tt_calc.unit_links m
JOIN tt_calc.unit_balances USING (log_unit)
WHERE NOT is_tied
UNION ALL
SELECT 'central count', unit_key, unit_name, central_ground, file_id, line
FROM tt_calc.reported_units
WHERE central_ground IS NOT NULL;
