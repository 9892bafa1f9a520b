title: A log's sequence numbers skip
severity: high
bearing: record
subject: device
description: >-
  Sequence numbers are skipped. They may count by device or across a file, may start anywhere, and may have a
  prefix. Numbers that mostly do not rise by one are no counter, and are left alone.
devices: any
facts: [sequence]
needs: [sequences]
innocent_causes:
  - The export left out some kinds of event.
  - The device lost power before it had written them.
next_step: Export the log again from the device itself, and compare.
