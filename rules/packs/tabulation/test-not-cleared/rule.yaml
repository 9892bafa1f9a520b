title: Test ballots are in the final total
severity: high
bearing: count
subject: device
description: >-
  Loads whose names mark them as tests were not cleared from the results that count. It is `low` if the published total
  is less than the log's by just those ballots.
devices: tabulation
meanings: [results_received]
facts: [load name, mixed loads]
needs:
  - loads
  - replay
  - sql: FROM tabulation_loads WHERE coalesce(task_name, load_place, batch_name) IS NOT NULL
    lacking: the tabulation log does not name its loads, so tests cannot be told from the rest
innocent_causes:
  - A real polling place has a name like a test's. Set `test_words` in the election file.
  - The results were published before the test was loaded.
next_step: Look for these batches in the cast vote records.
