title: Parts do not make their total
severity: high
bearing: count
subject: contest
description: A stated total differs from the sum of the parts that the same file gives.
needs:
  - results
  - sql: FROM stated_sums
    lacking: the results state no total together with its parts
innocent_causes:
  - Small figures were withheld to protect voters.
  - The total was corrected, and its parts were not.
next_step: Ask which figure was certified.
