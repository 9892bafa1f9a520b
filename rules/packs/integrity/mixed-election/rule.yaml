title: A file is from another election
severity: medium
bearing: record
subject: file
description: Its election id differs from that of most files.
devices: any
facts: [election]
needs:
  - sql: >-
      SELECT 1 FROM logs JOIN files USING (file_id)
      LEFT JOIN (SELECT file_id, count(*) AS copied FROM event_copies GROUP BY ALL) USING (file_id)
      HAVING count(election_id) FILTER (copied IS NULL OR copied < records) > 1
      OR count(DISTINCT lower(election_id)) > 1
      UNION ALL SELECT 1 FROM device_facts WHERE name = 'election' HAVING count(DISTINCT file_id) > 1
    lacking: fewer than two logs name their election
innocent_causes:
  - A log of an earlier election was left in the folder.
  - Different systems have different ids for one election.
next_step: If it is from another election, take it out and audit again.
