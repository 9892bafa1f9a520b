title: Events have neither an id nor a type
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.2
clauses: [D.2]
description: >-
  An event cannot be told by a code. Where that is how a vendor's format is, it is one finding for the model.
devices: any
facts: [own codes]
needs:
  - logs
  - sql: FROM event_kinds JOIN logs USING (file_id) WHERE dialect IS DISTINCT FROM 'derived'
    lacking: no log holds an event
    record: device logs
innocent_causes:
  - The format is older than the requirement.
  - The exporter had no code for the event.
next_step: Read the events' text, and ask the vendor what they are.
