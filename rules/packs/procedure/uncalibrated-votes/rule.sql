-- Ballots were cast after a screen warned that it was out of calibration, and before it was calibrated again.
WITH spells AS (
    -- A spell runs from the first of a run of warnings to the next calibration, or else to the device's last ballot.
    SELECT device_id, step, m.ballots + 1 AS first,
           coalesce(lead(CASE WHEN meaning = 'calibrated' THEN m.ballots END IGNORE NULLS) OVER device,
                    d.ballots) AS last,
           cite(m.file_id, m.line, ordinal, 'the warning') AS warning
    FROM milestones m
    JOIN devices d USING (device_id)
    WHERE meaning IN ('calibration_warning', 'calibrated')
    WINDOW device AS (PARTITION BY device_id ORDER BY step)
    QUALIFY meaning = 'calibration_warning' AND lag(meaning) OVER device IS DISTINCT FROM 'calibration_warning'
)
SELECT device_id AS subject, count(*) AS count, sum(last - first + 1) AS ballots,
       format('{} followed a calibration warning, before the screen was calibrated again.',
              counted(sum(last - first + 1), 'ballot')) AS summary,
       list(device_ballots(device_id, first, last)) AS touches,
       list(warning ORDER BY step) AS evidence
FROM spells
WHERE last >= first
GROUP BY device_id
