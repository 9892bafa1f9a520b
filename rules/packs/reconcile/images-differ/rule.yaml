title: Ballot images and the log disagree
severity: high
bearing: count
subject: device
description: >-
  A device has more or fewer ballot images than `ballot_cast` events. It is `low` where the case lacks one of the
  two altogether.
meanings: [ballot_cast]
facts: [images, whole day, counted ballots]
needs:
  - sql: FROM ballot_images
    lacking: no ballot images
    record: ballot images
  - sql: FROM ballot_images WHERE NOT is_in_doubt
    lacking: the listings of ballot images differ on every device
    record: ballot images
  - ballots
innocent_causes:
  - One of the two listings was printed before all the data was collected.
next_step: Print both listings again from the device's own memory card.
