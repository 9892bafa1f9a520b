-- One row for each kind of event in each part of a log: how many there are, and where the first is.
CREATE TABLE tt_calc.kind_counts AS
SELECT file_id, part, kind_id, count(*) AS events, min(ordinal) AS ordinal, min(line) AS line
FROM tt_raw.events
GROUP BY ALL;
