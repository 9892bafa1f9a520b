# Dominion ImageCast Evolution. The wording of its opening, closing and shutdown is unknown.
name: dominion-ice
unproven: true
detect: '^\d\d [A-Za-z]{3} \d{4} \d\d:\d\d:\d\d .*(Logging service initialized|\] [A-Z]+ *: \[(Init|Voting)\] )'
pattern: '^(?P<time>\d\d \w{3} \d{4} \d\d:\d\d:\d\d) (?:(?P<details>[^:]*?) *(?P<severity>[A-Z]*) *): *(?P<description>(?:\[(?P<type>[^\]]+)\])?.*)'
vital: '(?i)successfully\W+cast|ballot\W+misread|error\W+scanning'
time: dd MMM yyyy HH:mm:ss
device: {}
set: {manufacturer: Dominion, model: ImageCast Evolution, device_type: scan-single}
lexicon:
  - {pattern: '^\[Init\] Starting the event loop', meaning: startup}
  - {pattern: '^\[Voting\] Ballot successfully cast', meaning: ballot_cast}
  - {pattern: '^\[Pixel Count\] (Ballot misread|No ballot manifestation)', meaning: ballot_returned}
  - {pattern: '^\[Scanner\] Error scanning ballot', meaning: error}
  # Nothing else is guessed at: a ballot that is "accepted" for accessible voting is still blank.
  - {pattern: '.', meaning: none}
