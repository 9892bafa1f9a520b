-- One row for each thing that the election file or the inventory says, and that the evidence does not bear out.
-- empty without: tt_calc.election WHERE file_id IS NOT NULL or tt_raw.inventory
CREATE TABLE tt_calc.notes_on_claims AS
SELECT file_id, date_line AS line,
       format('the date {} is used as given, but the evidence shows {}: {}', date, shown_day, day_ground) AS message
FROM tt_calc.election, tt_calc.election_day
WHERE date <> shown_day AND (is_shown_clearly OR NOT EXISTS (FROM tt_calc.ballot_days b WHERE b.day = date)
                                                 AND (is_voting_day OR abs(date - shown_day) > 3))
UNION ALL
SELECT file_id, polls_line,
       format('the polls are taken to {} at {}, as given, but the evidence shows {}: {}',
              verb, left(given, 5), strftime(shown, '%H:%M'), ground)
FROM (
    SELECT file_id, polls_line, unnest(['open', 'close']) AS verb, unnest([polls_open, polls_close]) AS given,
           unnest([shown_opens, shown_closes]) AS shown, unnest([opening_ground, closing_ground]) AS ground
    FROM tt_calc.election, tt_calc.election_day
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
FROM inventory i
JOIN tt_calc.unit_balances USING (unit_id)
WHERE NOT is_reported AND NOT is_drafted AND EXISTS (FROM tt_calc.unit_balances WHERE matched_by = 'inventory')
GROUP BY i.file_id, unit_id
UNION ALL
SELECT i.file_id, i.line,
       format('device {} is taken to be in unit {}, as given, but its medium {} was uploaded to unit {}',
              device_id, i.unit_id, medium, uploaded_to)
FROM inventory i
JOIN tt_calc.polled_devices USING (device_id)
JOIN tt_calc.placements USING (device_id)
WHERE i.unit_id <> uploaded_to;
