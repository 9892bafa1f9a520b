title: A device logged something unknown that few or none of its peers did
severity: low
bearing: procedure
subject: device
description: >-
  While its polls were open it logged a message that has no known meaning, is not routine or documented, and that
  almost no other device of its model ever logged. Messages are compared with their numbers, ids and paths masked.
meanings: [polls_opened]
peers: 10
needs: [sessions]
parameters:
  share: {default: 0.02, description: "The largest part of a model's devices that is almost none. One always is"}
innocent_causes:
  - A poll worker opened a menu that is seldom needed.
  - A part failed in a way that the others' did not.
next_step: Read the lines around it. If it is harmless, give it the meaning `none` under `lexicon` in the election file.
