title: The capture has gaps
severity: low
bearing: record
subject: connection
description: Bytes of a connection are missing from the capture, so conclusions about it are limited.
needs: [trace]
innocent_causes:
  - The capturing computer dropped packets, or was started late.
next_step: Check the batches of this connection against GEMS's own list.
