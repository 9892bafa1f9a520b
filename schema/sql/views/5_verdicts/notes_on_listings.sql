-- One row for each thing that two listings of ballot images, or of manual changes, both give.
-- empty without: tt_raw.image_counts or tt_raw.manual_changes
CREATE TABLE tt_calc.notes_on_listings AS
WITH images AS MATERIALIZED (
    SELECT i.*, own.path, other.path AS other_path
    FROM tt_calc.image_listings i
    JOIN tt_calc.files own USING (file_id)
    JOIN tt_calc.files other ON other.file_id = other_id
), changes AS MATERIALIZED (
    SELECT file_id, line, path, rank, item, old_value, new_value, coalesce(u.unit_id, unit_name, '') AS unit,
           (unit, item, counting_group, coalesce(time_local::VARCHAR, time_raw), old_value)::VARCHAR AS key
    FROM tt_raw.manual_changes c
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN (SELECT file_id AS speller, given_id, unit_id FROM tt_calc.unit_ids) u
      ON speller = file_id AND given_id = c.unit_id
), both_give AS MATERIALIZED (
    SELECT b.*, a.path AS other_path, min(a.new_value) AS other_value,
           bool_or(a.new_value IS NOT DISTINCT FROM b.new_value) AS is_same
    FROM changes a
    JOIN changes b USING (key)
    WHERE a.rank < b.rank
    GROUP BY ALL
)
SELECT file_id, line,
       format('device {} has {} in {}, and {} in {}; {}', device_id, counted(ballots, 'image'), path, other_ballots,
              other_path, CASE WHEN is_in_doubt THEN 'they are not added, and neither is compared with another count'
                               ELSE 'one listing ends where the other starts, so they are added' END) AS message
FROM images
WHERE is_in_doubt OR adds_up
UNION ALL
SELECT file_id, min(line),
       format('{} also lists the images of {}, and they count once', other_path,
              counted(count(DISTINCT device_id), 'device'))
FROM images
WHERE NOT (is_in_doubt OR adds_up)
GROUP BY file_id, other_path
UNION ALL
SELECT file_id, min(line), format('{} also lists {} of these, and each counts once', other_path, thousands(count(*)))
FROM both_give
WHERE is_same
GROUP BY file_id, other_path
UNION ALL
SELECT file_id, line,
       format('at one time, "{}" in unit {} goes from {} to {} in {}, and to {} in {}; both are listed',
              item, unit, old_value, new_value, path, other_value, other_path)
FROM both_give
WHERE NOT is_same AND item IS NOT NULL AND old_value + new_value + other_value IS NOT NULL;
