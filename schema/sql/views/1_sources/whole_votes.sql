-- One row for each row of votes that counts, with the file by which its snapshot goes.
CREATE VIEW tt_calc.whole_votes AS
SELECT v.* REPLACE (coalesce(whole_id, v.file_id) AS file_id), p.file_id AS part_id
FROM tt_raw.result_votes v
LEFT JOIN tt_calc.result_parts p USING (file_id)
ANTI JOIN tt_calc.part_repeats r
  ON r.file_id = v.file_id AND unit = unit_key_of(v.unit_id, v.unit_name) AND item = vote_item(contest_id, choice_id);
