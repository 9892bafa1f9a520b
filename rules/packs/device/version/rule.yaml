title: A device runs an unexpected version
severity: medium
bearing: procedure
subject: device
description: Its version differs from the inventory's or, where that gives none, from that of most of its model.
needs:
  - sql: FROM devices WHERE version IS NOT NULL
    lacking: no log gives a device's version
innocent_causes:
  - It missed an update.
  - The inventory is out of date.
next_step: Check the version against the certified one.
