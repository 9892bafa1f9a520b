title: Parts do not make their total
severity: high
bearing: count
subject: contest
description: A stated total differs from the sum of the parts that the same file gives.
needs:
  - results
  - whole_results
  - sql: FROM stated_sums
    lacking: the results state no total together with its parts
coverage: >-
  SELECT format('{} not checked, for want of a copy that can be read whole', some_of(list(path ORDER BY path)))
  FROM result_sets JOIN files USING (file_id) WHERE NOT is_whole HAVING count(*) > 0
innocent_causes:
  - Small figures were withheld to protect voters.
  - The total was corrected, and its parts were not.
next_step: Ask which figure was certified.
