-- One row for each fact of the audited election, with the step that it follows and the ballots so far, tests included.
-- empty without: tt_raw.facts
CREATE TABLE tt_calc.placed_facts AS
WITH audited_facts AS (
    SELECT f.*
    FROM tt_calc.stated_facts f
    LEFT JOIN tt_calc.audited_spans USING (device_key)
    WHERE coalesce(place BETWEEN first_place AND last_place, true)
)
SELECT f.* EXCLUDE (names_election), step_at(place, b) AS step, casts_at(place, b) AS casts
FROM audited_facts f
ASOF LEFT JOIN tt_calc.blocks b ON b.device_key = f.device_key AND place >> 5 >= b.block;
