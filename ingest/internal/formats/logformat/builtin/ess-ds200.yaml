# ES&S DS200 precinct scanner. UNCHECKED AGAINST A REAL FILE: none is public, and the
# layout and codes are as other tools' parsers report them.
name: ess-ds200
detect: '^\d{7} *, *(\d\d?/\d\d?/(\d\d)?|\d{4}-\d\d-)\d\d *, *\d\d?:\d\d:\d\d( [AP]M)? *,[^,]*,[^,]*,[^,]*,'
unproven: true
delimited:
  separator: ","
  fields: [event_id, date, time, details, device_id, type, description]
time: MM/dd/yyyy HH:mm:ss
device: {placeholders: ['0']}
set: {manufacturer: ES&S, model: DS200}
role: precinct-scanner
system: electionware
form: fixed
cast: sheet
tests: closing
guessed_opening: >-
  The DS200's code for opening the polls is unknown: taking 1004056, "Entering voting mode", for it is a guess. Its code
  for clearing is unknown too, so tests are told by their dates and a closing of the polls.
lexicon:
  # The code for opening the polls is unknown. This is the nearest, and it also follows a restart.
  - {event_id: 1004056, meaning: polls_opened}
  - {event_id: 1004022, meaning: ballot_cast}
  - {event_id: 6004041, meaning: polls_closed}
  - {event_id: 1004016, meaning: shutdown}
  - {event_id: [3013003, 3013004, 3013006, 3013007], meaning: error}
  - meaning: ballot_returned
    event_id: [1004122, 3013001, 3013002, 3013005, 3013008, 3013009, 7003009,
               3003318, 3003335, 3003336, 3003337, 3003339, 3003340, 3003341]
  # Steps on the way to one of the above, and sheets that the voter chose to take back.
  - {event_id: [1004111, 1004112, 1004113, 1004114, 1004115, 1004138, 1004150, 1004163, 1004328], meaning: none}

  # Other firmware may give the same words another code.
  - {pattern: '^Entering voting mode', meaning: polls_opened}
  - {pattern: '^Voting session complete', meaning: ballot_cast}
  - {pattern: '^Close process complete', meaning: polls_closed}
  - {pattern: '^Shutdown initiated', meaning: shutdown}
  - {pattern: '^(Ballot Jam\.|System Error - )', meaning: error}
  - {pattern: '^Ballot (was removed during|was not inserted|too short|Could Not Be Read)', meaning: ballot_returned}
  - {pattern: '^(Automatically rejected Ballot|Multiple ballots were|Error scanning ballot)', meaning: ballot_returned}
  - {pattern: '^(Voting Machine Not Programmed For|Unprocessed ballot element)', meaning: ballot_returned}
  - {pattern: '^(Voter (Accepted|Rejected) \w+ Ballot|Vote Session Started|Ballot jam cleared)', meaning: none}
  - {pattern: '^(Attempting to Close Poll|Lid Closed|Exiting Administration Menus)', meaning: none}
