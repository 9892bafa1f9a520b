title: A batch had unusually many undefined marks
severity: low
bearing: procedure
subject: batch
description: >-
  The share of its ballots that had an undefined mark stands out from other batches'. The test is the exact
  conditional binomial test, against a rate some times that of the others, with Bonferroni's correction for the
  batches compared.
needs:
  - trace
  - sql: SELECT 1 FROM gems_batches HAVING count(*) >= 3
    lacking: fewer than three batches to compare
parameters:
  ratio: {default: 2, description: "How many times the usual rate is still ordinary"}
  alpha: {default: 0.001, description: "The chance of any false alarm in the whole case"}
innocent_causes:
  - The ballots were folded, or marked with the wrong pen.
  - The scanner needed cleaning.
next_step: Look at the deck, and scan it on another scanner.
