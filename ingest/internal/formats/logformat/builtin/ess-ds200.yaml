# ES&S DS200 precinct scanner. UNCHECKED AGAINST A REAL FILE: none is public, and the
# layout and codes are as other tools' parsers report them.
name: ess-ds200
detect: '^\d{7} *, *\d\d/\d\d/\d{4} *, *\d\d:\d\d:\d\d *,[^,]*,[^,]*,[^,]*,'
note: the DS200 format has not been checked against a real file; compare some events with the original
delimited:
  separator: ","
  fields: [event_id, date, time, details, device_id, type, description]
time: MM/dd/yyyy HH:mm:ss
set: {manufacturer: ES&S, model: DS200, device_type: scan-single}
lexicon:
  - {event_id: 1004022, meaning: ballot_cast}
  - {event_id: 6004041, meaning: polls_closed}
  - {event_id: 1004016, meaning: shutdown}
  - {event_id: [3013003, 3013004, 3013007], meaning: error}
  - {event_id: [1004115, 1004150], meaning: none} # a session starts; a close is attempted
