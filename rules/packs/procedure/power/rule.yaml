title: Power was lost while the polls were open
severity: low
bearing: procedure
subject: device
description: A `power_lost` falls inside a session that is no test.
meanings: [polls_opened, power_lost]
needs: [sessions]
parameters:
  minutes: {default: 5, description: "Losses within this long of the one before are one episode"}
innocent_causes:
  - The plug was knocked out, and the battery took over.
next_step: See whether the device kept running, and whether a ballot was in progress.
