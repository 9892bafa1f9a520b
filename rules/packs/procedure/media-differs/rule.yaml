title: A device was opened and closed with different cartridges
severity: medium
bearing: procedure
subject: device
description: The cartridge that closed a session is not the one that opened it.
meanings: [polls_opened, polls_closed]
facts: [media, closing media]
needs: [media]
innocent_causes:
  - The master cartridge failed during the day.
next_step: Check that both cartridges were uploaded.
