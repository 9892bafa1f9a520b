-- A device has more or fewer ballot images than its log has ballots.
WITH images AS (
    SELECT device_id, sum(ballots) AS images, bool_or(is_in_doubt) AS is_in_doubt,
           list(cite(file_id, line, note := 'the first image') ORDER BY line) AS cited
    FROM ballot_images
    GROUP BY device_id
), kinds_with_images AS (
    SELECT DISTINCT coalesce(equipment_family(type), '') FROM devices SEMI JOIN images USING (device_id)
), compared AS (
    -- A log that ends early, or in whose model no event is known to mean a ballot, gives no count to compare.
    SELECT *, abs(coalesce(images, 0) - ballots) AS difference
    FROM devices
    LEFT JOIN images USING (device_id)
    WHERE NOT log_ends_early AND is_in_doubt IS NOT true
      AND coalesce(model, '') IN (SELECT coalesce(model, '') FROM devices WHERE ballots > 0)
      AND (images IS NOT NULL OR coalesce(equipment_family(type), '') IN (FROM kinds_with_images))
)
SELECT device_id AS subject, difference AS ballots,
       CASE WHEN images IS NULL THEN 'low' END AS severity,
       format('The listing has {} of it, and its log shows {}.', counted(coalesce(images, 0), 'ballot image'),
              counted(compared.ballots, 'ballot')) AS summary,
       coalesce(cited, []) || [cite(file_id, line, note := 'its log')] AS evidence
FROM compared
WHERE difference > 0
UNION ALL
SELECT device_id, images, 'low',
       format('It has {}, and the case has no log of it.', counted(images, 'ballot image')), cited
FROM images
ANTI JOIN devices USING (device_id)
