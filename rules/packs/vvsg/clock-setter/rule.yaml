title: A clock was set by a user who is not listed as an administrator
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.v
clauses: [D.v]
description: >-
  A `clock_set` names a user who is not among the election file's `administrators`. One that names nobody is left
  to vvsg.user.
devices: any
meanings: [clock_set]
facts: [user]
needs:
  - clock_sets
  - sql: FROM clock_corrections WHERE NOT is_placeholder(user_id)
    lacking: no log says who set a clock
  - sql: FROM administrators
    lacking: >-
      no administrators: list them in the election file
    record: administrators
coverage: >-
  SELECT CASE WHEN named < sets THEN named || ' of ' || counted(sets, 'clock set') || ' name a user' END
  FROM (SELECT count(*) AS sets, count(*) FILTER (NOT is_placeholder(user_id)) AS named FROM clock_corrections)
innocent_causes:
  - The list of administrators is incomplete, or spells the user differently.
next_step: Ask who holds that account, and why the device let them set the clock.
