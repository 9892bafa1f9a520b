title: A device started without having shut down
severity: low
bearing: procedure
subject: device
description: A startup follows another with no shutdown between, outside tests.
needs:
  - sql: FROM event_kinds WHERE meaning = 'startup'
    lacking: no log shows a device starting up
  - device_ids
coverage: >-
  SELECT format('{} ({}) not checked, as the wording of their shutdown is unknown', counted(count(*), 'device'),
                some_of(list(device_id ORDER BY device_id)))
  FROM unknown_wordings SEMI JOIN (FROM event_kinds WHERE meaning = 'startup') USING (device_id)
  WHERE meaning = 'shutdown' HAVING count(*) > 0
innocent_causes:
  - It was switched off at the wall.
  - It froze, and was restarted.
next_step: Check that its count carried on from where it was.
