-- Ballots were cast after a screen warned that it was out of calibration, and before it was calibrated again.
WITH spells AS (
    -- A spell runs from the first of a run of warnings to the next calibration, or else to the device's last ballot.
    SELECT device_id, step, m.ballots + 1 AS first,
           lead(CASE WHEN meaning = 'calibrated' THEN m.ballots END IGNORE NULLS) OVER device AS calibrated_after,
           d.ballots AS all_ballots,
           cite(m.file_id, m.line, ordinal, 'the warning') AS warning
    FROM milestones m
    JOIN devices d USING (device_id)
    WHERE meaning IN ('calibration_warning', 'calibrated')
    WINDOW device AS (PARTITION BY device_id ORDER BY step)
    QUALIFY meaning = 'calibration_warning' AND lag(meaning) OVER device IS DISTINCT FROM 'calibration_warning'
), measured AS (
    SELECT *, coalesce(calibrated_after, all_ballots) AS last FROM spells
)
SELECT device_id AS subject, count(*) AS count, sum(last - first + 1) AS ballots,
       concat(counted(sum(last - first + 1), 'ballot'), ' followed a calibration warning',
              CASE count(calibrated_after)
                  WHEN count(*) THEN ', before the screen was calibrated again.'
                  WHEN 0 THEN '. By its log, the screen was never calibrated again.'
                  ELSE format('. By its log, no calibration came after the warning that {} of them followed.',
                              thousands(sum(last - first + 1) FILTER (calibrated_after IS NULL))) END) AS summary,
       list(device_ballots(device_id, first, last)) AS touches,
       list(warning ORDER BY step) AS evidence
FROM measured
WHERE last >= first
GROUP BY device_id
