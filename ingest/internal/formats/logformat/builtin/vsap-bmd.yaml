# Los Angeles County's ballot marker. What its first and third fields hold is unknown.
name: vsap-bmd
unproven: true
detect: '^[^|]*\| *\d{4}-\d\d-\d\dT[\d:.]+Z *\|[^|]*\|[^|]*\.js-[^|]*\|[^|]*\|[^|]*\|'
pattern: '^[^|]*\| *(?P<time>\d{4}-[^|]*)\|[^|]*\|(?P<type>[^|]*)\|(?P<user_id>[^|]*)\|(?P<severity>[^|]*)\|(?P<description>.*)'
vital: '(?i)casted\W+ballot'
time: iso
device: {}
set: {manufacturer: Los Angeles County, model: VSAP}
role: marker
form: fixed
lexicon:
  - {pattern: '^screen diagnostics Successful', meaning: startup}
  - {pattern: '^Casted ballot successful', meaning: ballot_cast}
  - {pattern: '^(Voter removed ballot before read by BMD|Error scanning BPM)', meaning: ballot_returned}
  - {pattern: '.', meaning: none}
