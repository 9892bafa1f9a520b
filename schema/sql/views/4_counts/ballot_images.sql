-- view ballot_images: One row for each device and unit in a listing of ballot images. The images are not kept.
-- .line: The first of the images.
-- .ballots: How many there are.
-- .is_in_doubt: Two listings give counts that may be parts or rivals. This is the higher, and is not to be compared.
CREATE OR REPLACE VIEW ballot_images AS
SELECT i.* REPLACE (coalesce(log_unit, unit_id) AS unit_id)
FROM tt_calc.image_counts i
LEFT JOIN tt_calc.unit_links ON result_key = unit_id AND NOT is_tied;
