-- One row for each device whose log holds several elections, with the part that is audited: the election of the given
-- day, or the latest.
-- empty without: tt_raw.facts
CREATE TABLE tt_calc.audited_spans AS
WITH starts AS (
    SELECT device_key, device_id, value, place, clock, file_id, line
    FROM tt_calc.stated_facts
    WHERE names_election
    QUALIFY value IS DISTINCT FROM lag(value) OVER (PARTITION BY device_key ORDER BY place)
), given AS (
    SELECT coalesce(min(date), (SELECT max(election_date) FROM tt_raw.result_sets)) AS day FROM election
)
SELECT device_key, device_id, value, file_id, line, count(*) OVER (PARTITION BY device_key) AS elections,
       CASE WHEN lag(place) OVER device IS NULL THEN 0 ELSE place END AS first_place,
       coalesce(lead(place) OVER device - 1, 2147483647) AS last_place,
       coalesce(clock::DATE <= day, false) AS is_of_given_day
FROM starts, given
WINDOW device AS (PARTITION BY device_key ORDER BY place)
QUALIFY elections > 1 AND row_number() OVER (PARTITION BY device_key ORDER BY is_of_given_day DESC, place DESC) = 1;
