-- One row for each device and unit in a listing of ballot images. Of two listings of one device in one unit, the fuller
-- counts.
CREATE VIEW tt_calc.image_counts AS
SELECT i.file_id, line, device_id, u.unit_id, unit_name, ballots
FROM tt_raw.image_counts i
JOIN tt_calc.files USING (file_id)
LEFT JOIN tt_calc.unit_ids u ON u.file_id = i.file_id AND u.given_id = i.unit_id
QUALIFY rank() OVER (PARTITION BY device_id, u.unit_id ORDER BY ballots DESC, rank) = 1;
