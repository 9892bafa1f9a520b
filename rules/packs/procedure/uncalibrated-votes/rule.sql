WITH spells AS (
    SELECT device_id, m.ballots + 1 AS first, cite(m.file_id, m.line, ordinal, 'the warning') AS cited, step, meaning,
           coalesce(lead(CASE WHEN meaning = 'calibrated' THEN m.ballots END IGNORE NULLS) OVER device, d.ballots) AS last,
           lag(meaning) OVER device IS DISTINCT FROM 'calibration_warning' AS is_first
    FROM milestones m JOIN devices d USING (device_id) WHERE meaning IN ('calibration_warning', 'calibrated')
    WINDOW device AS (PARTITION BY device_id ORDER BY step)
)
SELECT device_id AS subject, counted(sum(last - first + 1), 'ballot') || ' followed a calibration warning, before the screen was calibrated again.' AS summary,
       count(*) AS count, sum(last - first + 1) AS ballots, list(device_ballots(device_id, first, last)) AS touches, list(cited ORDER BY step) AS evidence
FROM spells WHERE meaning = 'calibration_warning' AND is_first AND last >= first
GROUP BY device_id
