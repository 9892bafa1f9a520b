title: Totals were typed or adjusted
severity: low
bearing: procedure
subject: unit
description: >-
  A unit's results were entered or changed by hand after the election's last reset. Entering its registration is
  no change to results. It is `medium` where three in four of the changes about double a figure, in the unit or in
  the whole case, unless the devices' logs bear out the total.
devices: tabulation
meanings: [manual_change]
needs:
  - sql: FROM tabulation_events UNION ALL BY NAME FROM manual_changes
    lacking: no tabulation log
    record: tabulation log
innocent_causes:
  - A cartridge could not be read, so its tape was typed in.
  - Paper or provisional ballots were added.
next_step: Compare what was typed with the paper that it came from.
