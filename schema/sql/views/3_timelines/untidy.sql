-- One row for each device in each file, with whether its times and numbers need a closer look. The sink has marked each
-- part that is plainly in order, so only the files with some other part need their events compared.
CREATE VIEW tt_calc.untidy AS
SELECT file_id, device_key, bool_or(NOT times_rise) OR count(*) > 1 AS in_time,
       bool_or(NOT numbers_rise) OR count(*) > 1 AS in_sequence,
       coalesce(CASE WHEN count(*) = 1 THEN min(last_fall) END, 2147483647) AS last_fall
FROM tt_calc.parts
JOIN tt_raw.part_orders USING (file_id, part)
GROUP BY ALL;
