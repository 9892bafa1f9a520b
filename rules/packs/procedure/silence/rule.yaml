title: A device took no ballot while its neighbours were busy
severity: low
bearing: procedure
subject: device
description: >-
  It takes no ballot for over an hour, while the others in its unit take too many for that to be chance. The test
  is an exact test of runs: the hypergeometric chance that none of those ballots fell to it, given its share of
  the unit's. Bonferroni's correction is applied for its gaps and for the devices compared.
meanings: [ballot_cast, polls_opened]
facts: [neighbour, polling hours]
needs:
  - ballots
  - sessions
  - sql: >-
      SELECT 1 FROM devices WHERE ballots > 0 AND NOT early_voting AND unit_id IS NOT NULL GROUP BY unit_id HAVING
      count(*) > 1
    lacking: >-
      no unit is known to have two devices with ballots: add an inventory
    record: inventory
parameters:
  minutes: {default: 60, description: "The shortest silence"}
  alpha: {default: 0.001, description: "The chance of any false alarm in the whole case"}
innocent_causes:
  - It was set aside for voters with disabilities, or stood where few went.
  - It was out of order.
next_step: Ask the poll workers whether it was in use, and compare the poll book with the precinct's total.
