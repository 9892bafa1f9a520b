title: Results were output before the polls closed
severity: high
bearing: procedure
subject: device
description: >-
  A tabulation computer printed, saved or exported results while it held ballots that are no test. It is `medium` on
  election day itself, when some states allow a printing that is kept secret. It is `low` if all of those ballots were
  cleared before the count, as a test's would be.
devices: tabulation
meanings: [results_received, results_output]
facts: [load size]
needs:
  - loads
  - replay
  - date
  - sql: FROM tabulation_outputs
    lacking: the tabulation log does not show results being output
coverage: >-
  SELECT 'election day itself not checked, for want of the polling hours' FROM election_day WHERE closes_at IS NULL
innocent_causes:
  - The report held only counts of ballots, and no votes.
  - The computer's clock was wrong.
  - The ballots were a test whose name does not say so. Set `test_words` in the election file.
next_step: Ask for the report, and for who saw it.
