title: A connection departed from the protocol
severity: medium
bearing: procedure
subject: connection
description: >-
  It has an unknown version or message, write-in messages under version 7 or 8, a second ElectionId, ballots
  outside a batch, a ButtonStatus other than 0, or the mark value 3.
needs: [trace]
innocent_causes:
  - The scanner's firmware is newer than the specification.
  - The control cards in the election file are wrong.
next_step: Open the cited packets in Wireshark, and ask the vendor.
