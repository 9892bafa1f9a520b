title: A log holds a voter's identity, selections or a password
severity: high
bearing: record
subject: device
requirement: VVSG 2.0, 15.1-C and 10.2.4-B
description: >-
  Event text gives a value for a voter's id or name, a selection, or a password. The check is by wording, so it
  can miss other forms. No report repeats the text, and exports withhold it.
devices: any
facts: [own text]
needs: [logs]
hide_evidence: true
innocent_causes:
  - The value is a test credential, or a menu choice and not a vote.
next_step: Read the cited lines in private, and do not publish the log or the case until they are dealt with.
