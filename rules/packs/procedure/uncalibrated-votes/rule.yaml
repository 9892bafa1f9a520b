title: Ballots were cast after a calibration warning
severity: medium
bearing: procedure
subject: device
description: Ballots follow a `calibration_warning` with no `calibrated` between.
meanings: [ballot_cast, calibration_warning]
needs: [ballots, device_ids]
innocent_causes:
  - The warning was set off by something resting on the screen.
next_step: Test the screen, and look for voters' complaints or unusual undervotes.
