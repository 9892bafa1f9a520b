title: A record points to an undefined id, or a key repeats
severity: medium
bearing: record
subject: file
description: >-
  A results or definition record refers to something that is not defined, or defines it twice. It is `info` where
  the producer is known to export such records, as with districts for baseunits that are not in the election.
needs:
  - sql: FROM result_sets UNION ALL BY NAME FROM definitions
    lacking: no results or definition
innocent_causes:
  - The definition was changed after one of the files was made.
next_step: Get the definition and the results as they stood at the same time.
