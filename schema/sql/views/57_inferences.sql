-- What was inferred, and where the election file or the inventory contradicts the evidence.

CREATE VIEW tt_calc.inferences AS
WITH placed_groups AS (
    SELECT group_key, placed_by, unit_id, min(medium) AS medium, list(device_id ORDER BY device_id) AS devices,
           arg_min(cite(file_id, line), device_id) AS own_log
    FROM tt_calc.devices
    JOIN tt_calc.voting_devices USING (device_id)
    WHERE placed_by <> 'inventory'
    GROUP BY ALL
), placements AS (
    SELECT g.devices, g.medium, g.unit_id,
           CASE placed_by
               WHEN 'images' THEN 'its ballot images are listed there'
               WHEN 'swap' THEN 'it took over the log of a device that stood there'
               WHEN 'media' THEN format('medium {} also closed a device that stood there', medium)
               WHEN 'upload' THEN coalesce('it was closed with ' || medium || ', and ', '') || u.ground
               ELSE coalesce('it was closed with ' || medium || ', and ', '')
                    || format('no other unit lacks just those {}', counted(c.ballots, 'ballot'))
           END AS ground,
           CASE placed_by WHEN 'upload' THEN u.cited WHEN 'count' THEN cite(c.file_id, c.line) ELSE own_log END AS cited
    FROM placed_groups g
    LEFT JOIN tt_calc.upload_links u USING (group_key)
    LEFT JOIN tt_calc.count_links c USING (group_key)
)
SELECT 'election day' AS kind, 'election' AS subject, day::VARCHAR AS value, ground,
       NULL::INTEGER AS file_id, NULL::INTEGER AS line
FROM tt_calc.shown_day, election
WHERE date IS NULL
UNION ALL
SELECT 'polls open', 'election', strftime(opens, '%H:%M'), opening_ground, NULL, NULL
FROM tt_calc.shown_hours, election
WHERE polls_open IS NULL AND opens IS NOT NULL
UNION ALL
SELECT 'polls close', 'election', strftime(closes, '%H:%M'), closing_ground, NULL, NULL
FROM tt_calc.shown_hours, election
WHERE polls_close IS NULL AND closes IS NOT NULL
UNION ALL
SELECT 'local time', 'election', format('UTC{:+03d}:{:02d}', local_offset // 60, abs(local_offset) % 60),
       'most times carry that offset, so those written in UTC are moved to it', NULL, NULL
FROM tt_calc.election
WHERE local_offset IS NOT NULL
UNION ALL
SELECT DISTINCT 'sheets per ballot', 'election', 'over 1', ground, NULL, NULL FROM tt_calc.sheet_counters
WHERE is_inferred
UNION ALL
SELECT 'voting mode', device_id, voting_mode, ground, file_id, line
FROM tt_calc.early_devices
JOIN (SELECT DISTINCT device_key, device_id FROM tt_calc.parts) USING (device_key)
JOIN tt_calc.checked_devices USING (device_id)
WHERE ground IS NOT NULL AND voting_mode IS NOT NULL
UNION ALL
SELECT 'test ballots', device_id, format('{} up to {}', ballots, day), ground, file_id, line FROM tt_calc.inferred_tests
UNION ALL
SELECT 'election in log', device_id, value,
       format('its log holds {}, and this is the {}', counted(elections, 'election'),
              CASE WHEN is_of_given_day THEN 'one of election day' ELSE 'latest' END), file_id, line
FROM tt_calc.audited_spans
UNION ALL
SELECT 'unit of device', unnest(devices), unit_id, ground, cited.file_id, cited.line FROM placements
UNION ALL
SELECT 'name of unit', log_unit, unit_name,
       CASE WHEN m.matched_by = 'order' THEN 'it has the same place in the logs'' numbering and the results'' list'
            ELSE format('no other unit of the logs or the results has {}', counted(reported, 'ballot'))
       END, file_id, line
FROM tt_calc.list_matches m
JOIN tt_calc.reconciliation USING (log_unit)
WHERE NOT is_tied
UNION ALL
SELECT 'central count', unit_key, unit_name, ground, c.file_id, c.line
FROM tt_calc.central_units c
JOIN tt_calc.reconciliation USING (unit_key)
WHERE ground IS NOT NULL;

-- view inferences: One row for each thing that was inferred from the evidence, because neither the election file nor
--   the inventory gives it. `tallytrace init` writes them out to be corrected.
-- .kind: `election day`, `polls open`, `polls close`, `local time`, `sheets per ballot`, `voting mode` (of a device
--   that is exempt from polling hours), `test ballots` (of a scanner whose words for clearing are unknown),
--   `election in log` (that holds several), `unit of device`, `name of unit` or `central count`.
-- .subject: The device or unit that it is about, or `election`.
-- .value: What was inferred.
-- .ground: Why.
-- .file_id: The file that shows it. NULL where it rests on many.
CREATE OR REPLACE VIEW inferences AS FROM tt_calc.inferences;

-- The margins that the election file gives, for contests that reach beyond these results.
CREATE TABLE tt_calc.given_margins AS
SELECT m.file_id, m.line, m.name, m.margin, c.contest_id
FROM tt_calc.true_margins m
LEFT JOIN (
    FROM tt_calc.contests SEMI JOIN (FROM tt_calc.result_sets WHERE is_latest AND election_number = 1) USING (file_id)
) c ON name_key(m.name) IN (name_key(c.name), name_key(c.contest_id));

-- view reported_contests: The rows of `contest_totals` that reports use for the main election.
-- .vote_for: How many a voter may choose.
-- .margin: As in `contest_totals`. A county's file holds just its share of a wider contest.
-- .true_margin: The margin of the whole contest, if the election file gives it.
CREATE OR REPLACE VIEW reported_contests AS
SELECT result_id, contest_id, contest, vote_for, margin, votes, file_id, line, true_margin
FROM contest_totals
LEFT JOIN (SELECT contest_id, min(margin) AS true_margin FROM tt_calc.given_margins GROUP BY ALL) USING (contest_id)
WHERE result_id IN (SELECT result_id FROM tt_calc.result_sets WHERE is_latest AND election_number = 1);

-- view contest_absences: One row for each unit in which a contest of the main election got no vote, though the unit
--   has votes in others. Ballots of that unit cannot touch the contest.
-- .unit_id: The unit's id, or its name if it has none.
CREATE OR REPLACE VIEW contest_absences AS
WITH voted AS MATERIALIZED (
    SELECT contest_id, coalesce(unit_id, unit_name) AS unit_id
    FROM unit_votes
    WHERE result_id IN (SELECT result_id FROM tt_calc.result_sets WHERE is_latest AND election_number = 1)
      AND coalesce(unit_id, unit_name) IS NOT NULL
    GROUP BY ALL
    HAVING bool_or(coalesce(votes > 0, true))
)
SELECT contest_id, unit_id FROM (SELECT DISTINCT contest_id FROM voted), (SELECT DISTINCT unit_id FROM voted)
EXCEPT
FROM voted;

INSERT INTO tt_calc.notes
SELECT file_id, date_line,
       format('the date {} is used as given, but the evidence shows {}: {}', date, day, ground)
FROM tt_calc.election, tt_calc.shown_day
WHERE date <> day AND (is_clear OR NOT EXISTS (FROM tt_calc.ballot_days b WHERE b.day = date)
                                   AND (is_voting_day OR abs(date - day) > 3))
UNION ALL
SELECT file_id, polls_line,
       format('the polls are taken to {} at {}, as given, but the evidence shows {}: {}',
              verb, left(given, 5), strftime(shown, '%H:%M'), ground)
FROM (
    SELECT file_id, polls_line, unnest(['open', 'close']) AS verb, unnest([polls_open, polls_close]) AS given,
           unnest([opens, closes]) AS shown, unnest([opening_ground, closing_ground]) AS ground
    FROM tt_calc.election, tt_calc.shown_hours
)
WHERE abs(date_diff('minute', given::TIME, shown::TIME)) BETWEEN 30 AND 1410
UNION ALL
SELECT file_id, line,
       format('the results have no contest named "{}", so its margin is not used', name) || coalesce(
           '; the nearest is "' || (
               SELECT arg_max(contest, (jaro_winkler_similarity(lower(contest), lower(name)), contest))
               FROM reported_contests) || '"', '')
FROM tt_calc.given_margins
WHERE contest_id IS NULL
UNION ALL
SELECT c.file_id, c.line,
       format('the results have no unit "{}"; the nearest is "{}"', unit,
              arg_max(coalesce(unit_name, unit_key), (
                  jaro_winkler_similarity(lower(coalesce(unit_name, unit_key)), lower(unit)), unit_key)))
FROM tt_calc.central_counts c, tt_calc.reported_units
GROUP BY c.file_id, c.line, unit
HAVING NOT bool_or(coalesce(name_key(unit) = name_key(unit_name) OR id_key(unit) = id_key(unit_key), false))
UNION ALL
SELECT i.file_id, min(i.line),
       format('unit "{}" is used as given, but the results have no unit of that id or name', unit_id)
FROM tt_calc.inventory i
JOIN tt_calc.reconciliation USING (unit_id)
WHERE NOT is_reported AND NOT is_inferred AND EXISTS (FROM tt_calc.reconciliation WHERE matched_by = 'inventory')
GROUP BY i.file_id, unit_id
UNION ALL
SELECT i.file_id, i.line,
       format('device {} is taken to be in unit {}, as given, but its medium {} was uploaded to unit {}',
              device_id, i.unit_id, medium, u.unit_id)
FROM tt_calc.inventory i
JOIN tt_calc.voting_devices USING (device_id)
JOIN tt_calc.upload_links u USING (group_key)
WHERE i.unit_id <> u.unit_id;
