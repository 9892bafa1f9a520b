title: A percentage is wrong
severity: low
bearing: record
subject: contest
description: A stated percentage differs from its own figures by more than rounding or truncating would make it.
needs:
  - results
  - sql: FROM stated_percentages
    lacking: the results state no percentages
innocent_causes:
  - It is a share of something else, such as all ballots.
next_step: Rely on the counts, and ask how the percentage was made.
