title: The polls were opened again
severity: medium
bearing: procedure
subject: device
description: After a close that was not part of a test, the polls were opened again.
needs: [sessions]
innocent_causes:
  - It was closed by mistake.
  - An early voting site closes each night.
  - It was tested for the next election.
next_step: Ask who opened it again and why, and compare the two closing tapes.
