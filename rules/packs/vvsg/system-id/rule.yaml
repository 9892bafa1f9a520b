title: A log does not identify its device
severity: medium
bearing: record
subject: file
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.1
clauses: [D.1]
description: >-
  A device id is missing, blank or a placeholder, or the format has no place for one. The last device of a cut
  file is left to integrity.incomplete. It is `info` for a format of today's equipment that never has one.
devices: any
facts: [own id]
needs: [logs]
innocent_causes:
  - The serial number was never entered when the device was set up.
  - The format is older than the requirement.
next_step: Find out from the chain-of-custody record which device the file came from.
