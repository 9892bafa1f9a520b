title: A request had no reply, or a reply no request
severity: medium
bearing: procedure
subject: connection
description: >-
  A message lacks its partner, and no gap in the trace can hide it. Pings in a batch are left to gems.keepalive.
needs: [trace]
innocent_causes:
  - The server was busy, and the scanner sent the request again.
next_step: If it was a ballot, check the batch's count against the deck.
