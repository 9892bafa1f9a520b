title: A mask was missing, changed or did not fit
severity: medium
bearing: procedure
subject: connection
description: >-
  The server did not find a mask, sent a different one for a card than it had before, or an image does not fit its
  mask or card length.
needs: [trace]
innocent_causes:
  - A ballot of another election was in the deck.
  - The ballot layout was corrected during the count.
next_step: Find out why, since marks read under the wrong mask go to the wrong candidates.
