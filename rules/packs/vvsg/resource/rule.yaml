title: Requests do not name their resource
severity: medium
bearing: record
subject: device
requirement: VVSG 1.1 volume 1, 2.1.5.1, Requirement D.6
clauses: [D.6]
description: The description and details of a `resource_request` have only general words.
devices: any
meanings: [resource_request]
needs:
  - sql: FROM event_kinds WHERE attempted = 'resource_request'
    lacking: no log shows a request for a resource
    record: device logs
innocent_causes:
  - The event id stands for one resource, which only the vendor's manual names.
next_step: Ask the vendor which resource the event concerns.
