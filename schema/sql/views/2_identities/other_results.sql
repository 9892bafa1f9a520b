-- One row for each results file that is of another election or county than the logs, and so is not reconciled.
--
-- The logs have no event on its day, and either have none near it or show another day. A file that states no day may
-- have one in its name. That may be the day that it was saved, so it counts only if it is long before the logs, or is
-- the day of a general election.
-- empty without: tt_raw.result_sets
CREATE TABLE tt_calc.other_results AS
WITH days AS MATERIALIZED (
    SELECT day, sum(events) AS events, count(*) AS parts
    FROM tt_calc.logged_days
    ANTI JOIN tt_calc.other_logs USING (file_id)
    WHERE year(day) BETWEEN 1995 AND 2079
    GROUP BY day
), logged AS (
    SELECT list(day) AS days, arg_max(day, (events, day)) AS busiest,
           2 * max(events) > sum(events) AND arg_max(parts, (events, day)) >= 3 AS stands_out
    FROM days
), stated AS (
    SELECT min(try_cast(value AS DATE)) FILTER (name = 'election_date') AS stated_day,
           min(value) FILTER (name = 'county' AND regexp_matches(value, '(?i)county|parish')) AS logs_county
    FROM tt_calc.election_facts
), dated AS (
    SELECT file_id, jurisdiction, election_date,
           try_strptime(replace(regexp_extract(parse_filename(path), '(?:19|20)\d\d-?[01]\d-?[0-3]\d'), '-', ''),
                        '%Y%m%d')::DATE AS named_day
    FROM tt_raw.result_sets
    JOIN tt_calc.files USING (file_id)
), measured AS (
    SELECT *, coalesce(election_date, CASE
               WHEN named_day < list_min(days) - 60 THEN named_day
               WHEN strftime(named_day, '%m %a') = '11 Tue' AND day(named_day) BETWEEN 2 AND 8 THEN named_day
           END) AS day,
           list_min([abs(logged_day - day) FOR logged_day IN days]) AS days_apart,
           days_apart > 60 OR days_apart > 1 AND coalesce(stated_day <> day, stands_out AND abs(busiest - day) >= 7)
               AS is_other_day,
           NOT list_has_any(place_words(logs_county), place_words(jurisdiction))
               AND len(place_words(logs_county)) > 0 AND len(place_words(jurisdiction)) > 0 AS is_other_county
    FROM dated, logged, stated
)
SELECT file_id, day, election_date IS NULL AS is_from_name, coalesce(stated_day, busiest) AS logs_day,
       CASE WHEN is_other_day IS NOT true THEN logs_county END AS logs_county
FROM measured
WHERE is_other_day OR is_other_county;
