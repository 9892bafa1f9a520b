title: One device took over from another
severity: low
bearing: procedure
subject: device
description: >-
  One log holds devices that follow one another without overlap, as when media is moved to a spare. Devices that
  run side by side on one logger are no swap.
needs:
  - sql: FROM logs WHERE may_show_swaps
    lacking: no log of a kind that can show a swap
  - device_ids
innocent_causes:
  - The first device broke down, and its media was moved to a spare.
next_step: Find the incident report and the seal record for the swap.
