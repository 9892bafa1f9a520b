title: A batch had unusually many rejected ballots
severity: low
bearing: procedure
subject: batch
description: >-
  The share of its ballots that were rejected stands out from other batches'. The test is the exact conditional
  binomial test, against a rate some times that of the others, with Bonferroni's correction for the batches
  compared.
needs:
  - trace
  - sql: SELECT 1 FROM gems_batches HAVING count(*) >= 3
    lacking: fewer than three batches to compare
parameters:
  ratio: {default: 2, description: "How many times the usual rate is still ordinary"}
  alpha: {default: 0.001, description: "The chance of any false alarm in the whole case"}
innocent_causes:
  - The deck held ballots set aside as damaged or overvoted.
  - The scanner needed cleaning.
next_step: Check that each rejected ballot was duplicated or scanned again.
