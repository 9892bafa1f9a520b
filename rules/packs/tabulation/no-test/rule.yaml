title: These logs show no test before the count
severity: low
bearing: procedure
subject: case
description: >-
  Nothing that could be a logic and accuracy test was loaded before the first ballots that count, and no device's log
  shows a test. That does not mean that none was run.
devices: tabulation
meanings: [results_received]
facts: [history, load name]
needs:
  - loads
  - replay
  - sql: FROM tabulation_loads WHERE NOT is_derived_log(file_id)
    lacking: a list of the batches now loaded does not show earlier tests
  - sql: FROM tabulation_loads WHERE coalesce(task_name, load_place, batch_name) IS NOT NULL
    lacking: the tabulation log does not name its loads, so tests cannot be told from the rest
innocent_causes:
  - The test was run on a copy of the database, which keeps its own log.
  - The log was printed from a later date.
  - Only the scanners were tested.
next_step: Ask for the records of the logic and accuracy test.
