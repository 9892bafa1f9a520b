# Dominion ImageCast X. It either records votes or prints them for a scanner, and its log is not known to say which.
name: dominion-icx
unproven: true
detect: '^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d .*(- LIFETIME COUNTER: |- Audit Log file is saved\.|- Ballot is presented to voter\.)'
pattern: '^(?P<time>\d{4}-\d\d-\d\d \d\d:\d\d:\d\d) - (?P<description>.*)'
vital: '(?i)cast\W+successfully'
time: yyyy-MM-dd HH:mm:ss
device: {}
set: {manufacturer: Dominion, model: ImageCast X}
role: marker-or-recorder
system: dominion
form: fixed
lexicon:
  - {pattern: '^Ballot cast successfully', meaning: ballot_cast}
  - {pattern: '.', meaning: none}
