title: A swap was irregular
severity: medium
bearing: procedure
subject: device
description: >-
  At a swap the version or model changes, the first device returns, or the totals are cleared, which is `high`.
facts: [successor or machine]
needs:
  - sql: FROM logs WHERE may_show_swaps
    lacking: no log of a kind that can show a swap
    record: device logs
  - device_ids
innocent_causes:
  - The spare missed an update.
  - The first device was repaired on the spot.
next_step: Check that the spare's version is certified, and that the total holds the ballots of both devices.
