title: Two results files give different figures
severity: high
bearing: count
subject: contest
description: >-
  Two results files of one election give different figures for a choice or a unit, though they bear the same time,
  or are in different formats and each is final or undated. It is `info` where one is lower in every figure that
  differs, and does not say that it is final.
needs:
  - results
  - sql: SELECT 1 FROM result_sets GROUP BY election_number HAVING count(*) > 1
    lacking: no election has two results files
    record: earlier results
  - sql: >-
      FROM result_sets a JOIN files f USING (file_id), result_sets b JOIN files g USING (file_id) WHERE
      a.election_number = b.election_number AND a.result_id < b.result_id AND (a.as_of = b.as_of OR f.format <>
      g.format AND (a.as_of IS NULL OR a.is_final) AND (b.as_of IS NULL OR b.is_final))
    lacking: no two results files are of the same moment
innocent_causes:
  - An undated file is from before the canvass.
  - One was typed from the other.
next_step: Ask which is the certified one.
