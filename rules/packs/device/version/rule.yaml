title: A device runs an unexpected version
severity: medium
bearing: procedure
subject: device
description: Its version differs from the inventory's or, where that gives none, from that of most of its model.
devices: any
facts: [version, usual version]
needs:
  - sql: FROM devices WHERE version IS NOT NULL
    lacking: no log gives a device's version
    record: device logs
  - sql: >-
      SELECT 1 FROM devices d LEFT JOIN inventory i USING (device_id) WHERE d.version IS NOT NULL
      GROUP BY manufacturer, model HAVING count(i.version) > 0 OR count(model) >= 3
    lacking: no model has three devices whose versions could be compared, and no inventory gives a version
innocent_causes:
  - It missed an update.
  - The inventory is out of date.
next_step: Check the version against the certified one.
