title: A percentage does not follow from its figures
severity: low
bearing: record
subject: contest
description: A stated percentage differs from its own figures by more than rounding or truncating would make it.
needs:
  - results
  - whole_results
  - sql: FROM stated_percentages
    lacking: the results state no percentages
coverage: >-
  SELECT format('{} not checked, for want of a copy that can be read whole', some_of(list(path ORDER BY path)))
  FROM result_sets JOIN files USING (file_id) WHERE NOT is_whole HAVING count(*) > 0
innocent_causes:
  - It is a share of something else, such as all ballots.
next_step: Rely on the counts, and ask how the percentage was made.
