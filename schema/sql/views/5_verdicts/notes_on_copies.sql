-- One row for each log whose device's id was respelled, and each whose events another file holds too.
-- empty without: tt_calc.padded_ids or tt_calc.overlaps
CREATE TABLE tt_calc.notes_on_copies AS
SELECT DISTINCT file_id, NULL::INTEGER AS line,
       format('the device {} is taken for {}, with its leading zeros lost', z.device_id, new_id) AS message
FROM tt_calc.padded_ids z
JOIN tt_raw.parts p ON given_id(p.device_id) = z.device_id
UNION ALL
SELECT o.file_id, NULL, format('{} also holds {} of its events, and each counts once', path, thousands(count(*)))
FROM tt_calc.overlaps o
JOIN tt_calc.files f ON f.file_id = original_file_id
GROUP BY o.file_id, path;
