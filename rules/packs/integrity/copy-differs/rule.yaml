title: Two exports of a log disagree
severity: high
bearing: record
subject: device
description: >-
  Two files share events of a device, and within the period that both cover, one lacks or alters events of the
  other.
devices: any
facts: [copy]
needs:
  - sql: FROM event_copies
    lacking: no two files hold the same events
innocent_causes:
  - The two were exported with different filters, or by different versions.
next_step: Export the log again from the device, before witnesses, and compare all three.
