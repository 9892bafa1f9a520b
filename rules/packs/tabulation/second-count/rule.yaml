title: The ballots were counted a second time
severity: medium
bearing: procedure
subject: device
description: >-
  From election day on, the tabulation computer held at least half of the final count, was then emptied or left for
  another task, and took in the count that stands. If that ends lower than the first, the difference is in question.
devices: tabulation
meanings: [results_received, results_reset or batch_deleted]
facts: [load size]
needs: [loads, replay]
innocent_causes:
  - A recount was ordered, or the first count was found to be set up wrongly.
  - The results of election night were unofficial, and the canvass starts afresh.
next_step: Ask who ordered it and who watched, and for the results of the first count.
