-- One row for each fact about the election, as most devices last gave it.
-- empty without: tt_raw.facts
CREATE TABLE tt_calc.election_facts AS
WITH last_words AS (
    SELECT name, arg_max(f.value, place) AS value
    FROM tt_calc.stated_facts f
    LEFT JOIN tt_calc.audited_spans USING (device_key)
    WHERE name IN ('election', 'county', 'election_date') AND coalesce(place <= last_place, true)
    GROUP BY device_key, name
)
SELECT name, value, count(*) AS devices
FROM last_words
GROUP BY name, value
QUALIFY row_number() OVER (PARTITION BY name ORDER BY count(*) DESC, value DESC) = 1;
