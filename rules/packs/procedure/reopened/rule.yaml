title: A device's polls were opened again
severity: medium
bearing: procedure
subject: device
description: >-
  After a close that was not part of a test or of a card's move, the polls were opened again. It is `low` if the
  device had taken no ballot, and was set to zero between.
meanings: [polls_opened, polls_closed]
needs: [sessions]
coverage: >-
  SELECT format('{} ({}) not checked before election day, as the wording of their clearing is unknown',
                counted(count(*), 'device'),
                some_of(list(device_id ORDER BY device_id)))
  FROM unknown_wordings
  SEMI JOIN (FROM live_sessions, election_day WHERE closed_clock < day) USING (device_id)
  WHERE meaning = 'cleared' HAVING count(*) > 0
innocent_causes:
  - It was closed by mistake.
  - An early voting site closes each night.
  - It was tested for the next election.
next_step: Ask who opened it again and why, and compare the two closing tapes.
