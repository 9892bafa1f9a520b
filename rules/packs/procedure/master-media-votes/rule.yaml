title: The opening cartridge also started ballots
severity: low
bearing: procedure
subject: unit
description: >-
  Ballots were activated with a cartridge that opened the polls, which should be put away until the close.
  Scanners, whose media stays in them, are exempt.
meanings: [ballot_cast, polls_opened]
facts: [media, cast media]
needs: [ballots, media]
innocent_causes:
  - The other cartridges had failed, or the polling place was busy.
next_step: Remind the poll workers of the procedure.
