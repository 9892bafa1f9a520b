title: A batch was accepted, and the trace does not show it committed
severity: high
bearing: count
subject: batch
description: >-
  The server accepted its ballots, and no ender card. It is `low` if the same deck, or the same number with at
  least as many ballots, was committed later, and `medium` if what became of it is unknown.
needs: [trace, control_cards]
innocent_causes:
  - The scanner jammed, and the deck was scanned again outside the capture.
next_step: Find the deck, and check whether GEMS lists a batch for it.
