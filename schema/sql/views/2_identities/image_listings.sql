-- One row for each device and unit in each listing of ballot images.
--
-- Images have no ids. Two listings that share only the device with which one ends and the other starts were cut there,
-- and its two counts add up. If they are equal they may as well be one, and are in doubt, as are others that differ.
-- empty without: tt_raw.image_counts
CREATE TABLE tt_calc.image_listings AS
WITH entries AS MATERIALIZED (
    SELECT i.file_id, line, device_id, u.unit_id, unit_name, ballots, rank,
           line = min(line) OVER listing AND line < max(line) OVER listing AS opens,
           line = max(line) OVER listing AND line > min(line) OVER listing AS closes
    FROM tt_raw.image_counts i
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN tt_calc.unit_ids u ON u.file_id = i.file_id AND u.given_id = i.unit_id
    WINDOW listing AS (PARTITION BY i.file_id)
), pairs AS (
    SELECT a.file_id, device_id, a.unit_id, a.ballots, b.file_id AS other_id, b.ballots AS other_ballots,
           b.rank AS other_rank, (b.ballots, a.rank) > (a.ballots, b.rank) AS is_lesser,
           count(*) OVER (PARTITION BY a.file_id, b.file_id) = 1
               AND coalesce(a.closes AND b.opens OR a.opens AND b.closes, false) AS is_seam,
           is_seam AND a.ballots <> b.ballots AS adds_up, is_seam = (a.ballots = b.ballots) AS is_doubt
    FROM entries a
    JOIN entries b USING (device_id)
    WHERE a.unit_id IS NOT DISTINCT FROM b.unit_id AND a.file_id <> b.file_id
), verdicts AS (
    SELECT file_id, device_id, unit_id, bool_or(is_lesser AND NOT adds_up) AS is_passed_over,
           bool_or(is_doubt) AS is_in_doubt,
           first((other_id, other_ballots, adds_up)::STRUCT(file_id INTEGER, ballots BIGINT, adds_up BOOLEAN)
                 ORDER BY is_doubt DESC, adds_up DESC, other_rank) FILTER (is_lesser) AS other
    FROM pairs
    GROUP BY ALL
)
SELECT e.* EXCLUDE (opens, closes), is_passed_over IS NOT true AS is_counted, is_in_doubt IS true AS is_in_doubt,
       other.file_id AS other_id, other.ballots AS other_ballots, other.adds_up
FROM entries e
LEFT JOIN verdicts v
  ON v.file_id = e.file_id AND v.device_id = e.device_id AND v.unit_id IS NOT DISTINCT FROM e.unit_id;
