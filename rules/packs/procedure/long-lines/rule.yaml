title: Voting ran past closing time
severity: info
bearing: procedure
subject: unit
description: >-
  Ballots were still being cast after closing time, so voters were in line. Then the gaps between ballots are as
  short as they can be, and hours whose median gap was within a quarter of that probably had lines too (after
  Baxter and others, EVT/WOTE 2012).
meanings: [ballot_cast]
facts: [polling hours]
needs: [ballots, closing_time]
parameters:
  grace_minutes: {default: 5, description: "How long the last voter may take"}
innocent_causes:
  - Voters who are in line at closing time may vote.
next_step: Consider more devices or staff for this precinct.
