title: A device is not in the inventory
severity: medium
bearing: procedure
subject: device
description: >-
  It has a log and the inventory does not list it. Tabulation computers and the scanners of a GEMS trace are
  exempt.
devices: voting
needs: [logs, inventory]
innocent_causes:
  - It is a spare that was sent out on the day.
  - The inventory has a typing error.
next_step: Trace the serial number through the warehouse's records.
