title: Keep-alive pings were late or unanswered
severity: low
bearing: procedure
subject: connection
description: >-
  In an open batch, pings are over 10 s apart (with an allowance), or go unanswered. It is `medium` if they stop
  for 30 s, when the server discards the batch.
needs:
  - trace
  - control_cards
  - sql: FROM gems_connections WHERE started IS NOT NULL
    lacking: raw streams carry no times
parameters:
  seconds: {default: 10, description: "How often the protocol demands a ping"}
  allowance: {default: 2, description: "How many seconds late one may be"}
innocent_causes:
  - The scanner was busy with a jam.
  - The network was slow.
next_step: See whether the batch was committed.
