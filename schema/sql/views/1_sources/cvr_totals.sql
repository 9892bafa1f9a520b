-- view cvr_totals: One row for each choice, with its votes over all the cast vote records, after adjudication.
-- .contest: The contest's name, or its id where the export gives none.
-- .votes: The votes. A ranked contest gives first ranks.
-- .is_write_in: It stands for write-in votes.
-- .is_ranked: The contest is ranked.
-- .file_id: The first file that has the choice. A file that adds one record is never named, since that shows its marks.
CREATE OR REPLACE VIEW cvr_totals AS
SELECT contest, choice, sum(votes)::BIGINT AS votes, bool_or(is_write_in) AS is_write_in,
       bool_or(is_ranked) AS is_ranked,
       coalesce(arg_min(file_id, preference) FILTER (may_be_named),
                (SELECT arg_min(file_id, preference) FROM tt_calc.cvr_files WHERE original IS NULL)) AS file_id,
       nullif(arg_min(v.line, preference) FILTER (may_be_named), 0) AS line
FROM tt_raw.cvr_votes v
JOIN (SELECT *, cards IS DISTINCT FROM 1 AS may_be_named FROM tt_calc.cvr_files) USING (file_id)
WHERE original IS NULL
GROUP BY contest, choice;
