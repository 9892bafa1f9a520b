title: Ballots were cast late in the evening
severity: low
bearing: procedure # or count, or record
subject: device
description: The device took ballots after the hour given by latest_hour.
needs: [ballots]
parameters:
  latest_hour: {default: 21, description: "The hour, on the wall clock, from which a ballot is late"}
innocent_causes:
  - Voters were still in line.
  - The device's clock was wrong.
next_step: Ask the poll workers when the last voter left.
