# VotingWorks' native log. Its lexicon is built in, because the vendor's NIST exports share it.
name: votingworks-log
detect: '^\s*\{.*("timeLogWritten".*"eventId"|"eventId".*"timeLogWritten")'
json:
  time: timeLogWritten
  device_id: host
  event_id: eventId
  type: eventType
  user_id: user
  description: message
  disposition: disposition
  details: "*"
time: iso
# Every machine's host is VotingWorks, but for a poll book's.
device: {folder: '^machine_([0-9A-Za-z-]+)$', placeholders: [VotingWorks]}
set: {manufacturer: VotingWorks}
system: votingworks
form: open
cast: sheet
follows: machine
lexicon: votingworks
