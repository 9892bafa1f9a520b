title: A file is cut short or partly unreadable
severity: medium
bearing: record
subject: file
description: >-
  It ends too early, has lines that could not be read, or could not be read at all. Other checks saw only the
  rest.
needs:
  - {sql: "FROM files WHERE status <> 'unrecognized'", lacking: no file in a known format}
innocent_causes:
  - A copy or a download was interrupted.
  - The file was edited by hand.
next_step: Get the file again from its source.
