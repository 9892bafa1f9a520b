title: Sequence numbers repeat or run backward
severity: medium
bearing: record
subject: device
description: A device's sequence number is used twice, or is lower than the one before.
devices: any
facts: [sequence]
needs: [sequences]
innocent_causes:
  - The counter starts again at each start-up.
  - Two exports were joined into one file.
next_step: See whether the repeated events are copies, or different events under one number.
