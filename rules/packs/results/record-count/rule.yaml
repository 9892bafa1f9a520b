title: The end record's count is wrong or absent
severity: medium
bearing: record
subject: file
description: The file's last record should give the number of its records, itself included.
needs:
  - sql: FROM record_counts
    lacking: no results in a format that counts its records
innocent_causes:
  - The download was cut short.
  - The file was edited by hand.
next_step: Download it again.
