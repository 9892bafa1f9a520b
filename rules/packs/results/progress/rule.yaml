title: A report has more precincts or tabulators in than it lists, or is final with some out
severity: medium
bearing: record
subject: file
description: More are closed than exist, or the file says that it is final while some are open.
needs:
  - results
  - sql: FROM result_progress WHERE total > 0 AND closed IS NOT NULL
    lacking: the results do not say how much of the count is in
innocent_causes:
  - Spare tabulators were defined and never used.
next_step: Ask which are open, and whether they hold ballots.
