title: A device had unusually many cancelled ballots
severity: low
bearing: procedure
subject: device
description: >-
  Its rate of cancelled ballots stands out from its model's. The test is the exact conditional binomial test of
  two Poisson rates, against a rate some times that of the other devices, so small counts and ordinary variation
  pass. Bonferroni's correction is applied for the devices compared.
meanings: [ballot_cast, ballot_cancelled]
peers: 3
needs:
  - ballots
  - sql: SELECT 1 FROM devices WHERE ballots > 0 GROUP BY manufacturer, model HAVING count(*) >= 3
    lacking: no model has three devices to compare
parameters:
  ratio: {default: 2, description: "How many times the usual rate is still ordinary"}
  alpha: {default: 0.001, description: "The chance of any false alarm in the whole case"}
innocent_causes:
  - It was used to show voters how to vote.
  - Its screen was hard to use.
next_step: Compare the count with the poll workers' record of cancelled ballots.
