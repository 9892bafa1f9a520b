-- view defined_units: One row for each precinct of a definition.
-- .registered: The voters of its baseunits. NULL where the file leaves them at zero.
CREATE OR REPLACE VIEW defined_units AS
WITH baseunits AS (
    SELECT DISTINCT ON (file_id, reportunit_id, id, label) * FROM tt_raw.baseunits ORDER BY line
)
SELECT file_id, min(line) AS line, reportunit_id AS unit_id, min(reportunit_label) AS unit_name,
       nullif(sum(registered), 0)::BIGINT AS registered
FROM baseunits
GROUP BY file_id, reportunit_id;
