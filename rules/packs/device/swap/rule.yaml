title: One machine took over from another
severity: low
bearing: procedure
subject: device
description: >-
  One log holds devices that follow one another without overlap, or a tabulator's card moved to another machine after
  its polls were opened. That is `medium` if both machines took ballots, and the closing and reopening that it takes
  are part of it. A move before the election is no swap, and nor are devices that run side by side on one logger.
facts: [successor or machine]
needs:
  - sql: FROM logs WHERE may_show_swaps
    lacking: no log of a kind that can show a swap
    record: device logs
  - device_ids
innocent_causes:
  - The first device broke down, and its media was moved to a spare.
next_step: Find the incident report and the seal record for the swap.
