-- One row for each device and unit in the listings of ballot images, with the parts of a listing added up.
CREATE VIEW tt_calc.image_counts AS
SELECT first(file_id ORDER BY rank, line) AS file_id, first(line ORDER BY rank, line) AS line, device_id, unit_id,
       min(unit_name) AS unit_name, sum(ballots)::BIGINT AS ballots, bool_or(is_in_doubt) AS is_in_doubt
FROM tt_calc.image_listings
WHERE is_counted
GROUP BY device_id, unit_id;
