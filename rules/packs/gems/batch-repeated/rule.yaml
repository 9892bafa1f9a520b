title: A batch repeats the ballots or the number of another
severity: high
bearing: count
subject: batch
description: >-
  Two committed batches share a number, or a run of identical ballots, forward or reversed, that is too long for
  chance. The view `gems_repeats` gives the test.
needs: [trace, control_cards]
innocent_causes:
  - The first batch was deleted in GEMS, which the trace cannot show.
  - It is a test deck.
next_step: Check in GEMS that only one of the two is in the totals.
