-- view counts: One row for each count of ballots that a source gives, for the whole case or for a part of it.
-- .source: `check-ins`, `device logs`, `tabulation log`, `cast vote records` or `published results`.
-- .level: `case`, `unit` or `tabulator`.
-- .key: The unit's id, or its name if it has none; the tabulator's `id_key`; or `case`.
-- .ballots: The count.
-- .is_whole: Nothing suggests that it is short.
-- .short_because: Why it may be short.
-- .position: The source's place in the order in which a ballot leaves its counts.
-- .name: The key, as the source spells it.
-- .is_of_sheets: It counts sheets, and is compared only with others that do.
-- .cleared: Further ballots that the source held until it was set to zero.
-- .file_id: A file that gives it. NULL where it is summed from many.
CREATE TABLE tt_calc.counts AS
SELECT source, level, coalesce(key, 'case') AS key, ballots, short_because IS NULL AS is_whole, short_because, position,
       coalesce(name, key, 'case') AS name, coalesce(is_of_sheets, false) AS is_of_sheets,
       coalesce(cleared, 0)::BIGINT AS cleared, cited.file_id, cited.line
FROM (FROM tt_calc.counts_of_*)
WHERE ballots IS NOT NULL;
