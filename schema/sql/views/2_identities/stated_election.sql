-- view stated_election: One row: which election the records say that they are of. The election file comes first, then
--   the results, the devices' logs and the cast vote records.
-- .name: Its name.
-- .county: Its county, or other jurisdiction.
CREATE OR REPLACE VIEW stated_election AS
WITH results AS (
    SELECT min(election) FILTER (is_latest) AS name, arg_max(jurisdiction, (is_latest, result_id)) AS county
    FROM result_sets
    WHERE election_number = 1
), logged AS (
    SELECT min(value) FILTER (name = 'election') AS name, min(value) FILTER (name = 'county') AS county
    FROM tt_calc.election_facts
)
SELECT coalesce(e.name, r.name, l.name, (SELECT arg_min(election, preference) FROM tt_calc.cvr_files)) AS name,
       coalesce(r.county, l.county) AS county
FROM election e, results r, logged l;
