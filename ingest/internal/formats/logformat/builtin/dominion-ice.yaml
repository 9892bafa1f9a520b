# Dominion ImageCast Evolution, from the logs of software 5.10 that San Francisco published in November 2020.
name: dominion-ice
detect: '^\d\d [A-Za-z]{3} \d{4} \d\d:\d\d:\d\d .*(Logging service initialized|\] [A-Z]+ *: \[(Init|Voting)\] )'
pattern: '^(?P<time>\d\d \w{3} \d{4} \d\d:\d\d:\d\d) (?P<details>[^:\]]*\]?) *(?P<severity>[A-Z]*) *: *(?P<description>"?(?:\[(?P<type>[^\]]+)\])?.*)'
time: dd MMM yyyy HH:mm:ss
continues: '" +Location "'
vital: '(?i)successfully\W+cast|ballot\W+misread|error\W+scanning|unit\W+state|\] (INFO|WARN|ERROR|FATAL)|\d\d:\d\d:\d\d \[|[\x00-\x08\x0e-\x1f]'
trailer: {bytes: 32, if: 'starting +GApplication +v 5\.'}
device:
  lines: ['Tabulator Attribute Name: Id Value: (\d+)']
  file: '^machinecontext_\d+_(\d+)_slog'
set: {manufacturer: Dominion, model: ImageCast Evolution}

role: precinct-scanner
system: dominion
form: fixed
cast: sheet # one card, or one marking device's ballot
follows: card
tests: pause
digest: true

# A name is logged as it is typed, before it is known to be one, and people type their password there.
secrets: ['username provided is: *(.+)']

lexicon:
  - {pattern: '^\[Init\] Starting the event loop', meaning: startup}
  - {pattern: '^\[System\] The actual shutdown will start', meaning: shutdown}
  - {pattern: '^"?\[System\] System (time|date) changed', meaning: clock_set}
  - {pattern: '^\[Login\] Wrong credentials entered', meaning: login, failed: true}
  - {pattern: '^\[Logout\] A user has accepted', meaning: logout}
  - {pattern: '^\[Report Generator\] Generating zero tape', meaning: zero_report}
  # After a restart with the polls open the state is WasOpen, and the Opened that follows resumes the same session.
  - {pattern: '^\[Unit State\] Unit state changed to Opened', meaning: polls_opened}
  - {pattern: '^\[Unit State\] Unit state changed to Closed', meaning: polls_closed}
  - {pattern: '^\[Unit State\] Unit state changed to Initial', meaning: cleared}
  - {pattern: '^\[Voting\] Ballot successfully cast', meaning: ballot_cast}
  - {pattern: '^\[Pixel Count\] (Ballot misread|No ballot manifestation)', meaning: ballot_returned}
  - {pattern: '^\[Voting\] The user decided to return the ballot', meaning: ballot_returned}
  - {pattern: '^\[Scanner\] Error scanning ballot: (Ballot is too long|Double sheet|Invalid sensors)', meaning: ballot_returned}
  - {pattern: '^\[Scanner\] Error (scanning ballot|driving ballot: Possible paper jam)', meaning: error}
  - {pattern: '^\[CF Monitor\] CF\d removed', meaning: error}
  - {pattern: '^\[Exception\] "[^"]*" "Audit log file error"', meaning: error}
  - {pattern: '^\[Exception\] "F\d*" "Power monitor error" Cause: "Failed', meaning: error}
  - {pattern: '^\[Security Token\] Security key fatal error', meaning: error}
  - {pattern: '^\[Power Monitor\] External power (plugged out|not present)', meaning: power_lost}
  - {pattern: '^\[Power Monitor\] Valid external power detected', meaning: power_restored}
  - {pattern: '^\[Exception\] .* Cause: "Battery (level is low|is nearly empty)', meaning: battery_low}
  # Nothing else is guessed at: a ballot that is "accepted" for accessible voting is still blank.
  - {pattern: '.', meaning: none}

facts:
  - {name: machine, pattern: 'The machine serial number: *([\w-]+)'}
  - {name: version, pattern: 'starting +GApplication +v +([\d.]+)', changes: true}
  - {name: tabulator, pattern: 'Tabulator Attribute Name: Id Value: (.+)', changes: true}
  - {name: tabulator_name, pattern: 'Tabulator Attribute Name: name Value: (.+)', changes: true}
  - {name: unit, pattern: 'Tabulator Attribute Name: name Value: ICE (\d.*)', changes: true}
  - {name: place, pattern: 'Tabulator Attribute Name: votingLocationName Value: (.+)', changes: true}
  - {name: election, pattern: 'Election Event Attribute Name: name Value: (.+)', changes: true}
  - {name: county, pattern: 'Election Event Attribute Name: jurisdictionName Value: (.+)', changes: true}
  - name: election_date
    pattern: 'Election Event Attribute Name: electionDate Value: (.+)'
    time: EEEE, MMMM d, yyyy
    changes: true
  - {name: state, pattern: 'Unit state changed to (\w+)'}
  - {name: counter, pattern: '\[Counters\] Number of ballots cast: (\d+)'}
  - {name: voters, pattern: '\[Counters\] Number of voters: (\d+)'}
  - {name: tape, pattern: 'Generating (zero|results|interrupt) tape report'}
  - {name: old_time, pattern: 'changed\. Old date/time: ([^;]+);', time: 'dd MMM yyyy h:mm:ss a'}
  - {name: power, pattern: '\[Power Monitor\] (External power (?:plugged out|not present)|Valid external power)'}
  - {name: battery, pattern: '\[Power Monitor\] Battery (?:status changed: +|level dropped to +)?(\d+)', changes: true}
  - {name: login, pattern: '\[Login\] (?:A user has )?(entered login credentials|Wrong credentials)'}
  - {name: jam, pattern: 'Possible paper jam\. Code: *(\S+)'}
  - {name: seal, pattern: 'Intrusion switches state change detected: .* \d{4} : *(.*?)[ ;]*$'}
  - {name: card, pattern: '(?P<label>Primary|Secondary|System) card vendor info: .*S/N: *(?P<value>\w+)', changes: true}
  - {name: card_removed, pattern: '\[CF Monitor\] (CF\d) removed'}
  - {name: log_replaced, pattern: 'Smaller audit log file renamed to ([^"]+)'}
  - {name: menu_choice, pattern: 'alternative selector "(?P<label>[^"]*)" is: "(?P<value>[^"]*)"'}
  - name: setting
    pattern: 'Conditional Point Id: "(?P<key>[^"]*)" Conditional Point Info: "(?P<label>.*)" Condit\w+ Point Element Id: .* Element Info: "(?P<value>.*)"'
    changes: true
  - name: setting
    pattern: 'Machine parameter Id: "(?P<key>[^"]*)" Info: "(?P<label>.*)" Value: "(?P<value>.*)"'
    changes: true
  - name: setting
    pattern: 'Vote Rule Outcome Id: "(?P<key>[^"]*)" Vote Rule Name: "(?P<label>[^"]*)" .* Outcome Resolver Info: "(?P<value>.*)"'
    changes: true
  - name: setting
    pattern: '^\[Init\] "(?P<label>(?:Election Application|Linux Device Tree|Linux Kernel|Ram Disk|Root File System) SHA) value: (?P<value>\w+)'
    changes: true

routine:
  # Starting up and shutting down.
  - '^\[Init\] (Logging service initialized|".*" activated|".* SHA value: |Adding Translator|\w+ handler created)'
  - '^\[Init\] (POST test completed without errors|Reading UV pattern|Setting application stylesheet|Socket)'
  - '^(Loading (font|feature licenses|licenses from)|Loaded printer configuration|The application default font)'
  - '^((Start|End) touch session creation|UiStyleProvider (start|end)|Set battery communication error counter)'
  - '^("/[^"]*" does not exist|Unable to decrypt and read from the file)'
  - '^\[(ATI|Audio|SCB Monitor)\] (Initializing ATI|Audio initialized|Audio file .* is invalid|SCB overcurrent monitor started)'
  - '^\[CF Monitor\] (CF\d +present: +true|Mounted \w+ card)'
  - '^\[EEPROM\] (Loaded touchscreen calibration|Printer drop counter)'
  - '^\[Temperature Monitor\] Temperature (inside normal range|monitor initialized)'
  - '^\[Intrusion Monitor\] Starting intrusion monitor'
  - '^\[Final\] ".*" has finished execution'
  - '^\[Verification\] (Verification of |Loading |Connecting to |Collecting |Preparing |Setting ballots size range)'
  - '^\[Verification\] (Audio files verification|Ballots verification|Ballot manifestation loaded|Total number of ballot man)'
  - '^\[Verification\] ((Election Event|Tabulator) Attribute Name|Election domain version|Configuration component SHA)'
  - '^\[Verification\] (Unit is in \w+ state|Waiting for audit log file|File: ".*" missing|Dual screen mode|Only voting target|Override vote rule)'
  - '^"?\[Verification\] (Audit log file size on CF|Valid audit log file copied from)'
  - '^\[Counters\] (Number|Total number) of '
  - '^"?\[File Access\] (Reading from file|Writing to file|Folder created|Creating results folders|File (copied|renamed);)'
  - '^\[File Access\] (File +".*" +(doesn.t exist|successfully removed)|All files successfully removed|Number of files to remove)'
  # Power, printers and ports.
  - '^\[Power Monitor\] (A value of battery communication|Atmega error: no|Battery (charging|temperature :|.*: no)|LCD l)'
  - '^\[Power Monitor\] (Normal external power|Power status (monitoring|report)|Shut down requested: no)'
  - '^"?\[Integrated ?Printer\] (Printer (model|status)|Clear ink counter|Move print head|Printhead cleaning is)'
  - '^\[PrintheadCleaner\] (End of the inhibition|Inhibiting|Message delivery|Perform printhead|Printhead|Requests to)'
  - '^\[Thermal Printer\] (CP \d+ |Power is on|Print (job canceled|request)|Printing|Turn o(n|ff) printer)'
  - '^\[Report Generator\] Required sums'
  - '^\[Port Protection\] (.* Port is already protected|Execute the (un)?protection|There is no device)'
  # Keys, logins and menus.
  - '^\[Security Token\] (A token requiring|Adding a token|An authorized token|The inserted security token|Message delivery)'
  - '^\[Security Token\] (Wrong (password|username)|Failed verifying CRC)'
  - '^\[Crypto\] Execute decryption'
  - '^\[Login\] (A user has cancelled login|The administrator has accepted the error)'
  - '^\[Dialog\] (A user has (accepted|cancelled|completed the cartridge|started the new cartridge)|The (Yes|No) button)'
  - '^\[Menu\] (Entering the menu|The \w+ button pressed|The (action menu|main menu|submenu|option) selected|Using menu definition)'
  - '^\[Admin\] (Accessible Voting .* started|Standard Voting .* started|The power button pressed)'
  - '^\[(Smart Card|Test|Calibration)\] (Cancelling action|Use (ballot marking|thermal printer)|Calibration event)'
  - '^\[Exception\] "[^"]*" "(Login failure|Results are not zero|Database Not Loaded|Port Protector|CF removal monitor error)"'
  - '^\[Exception\] .* the ATI device is unplugged'
  # A card's way through the scanner.
  - '^\[Voting\] (A ballot has been inserted|A ballot insertion timeout|Invoking ballot review|The ballot was misread)'
  - '^\[Voting\] (The (end of the )?current session|The user decided to cast)'
  - '^\[Voting Rules\] Applying voting rules'
  - '^\[Results\] Ballot saved successfully'
  - '^\[Scanner\] (Ballot cast|CIS might be dirty|Initializing scanner|Loading ballot size|Scanner (stopped|unjammed))'
  - '^\[Scanner\] (Setting \w+ valid ballot size|Supported ballot size|Trying to clear paper jam|Could not unjam)'
  - '^\[Scanner\] (Ballot marking failed|Error marking ballot|Error driving ballot: Invalid sensors)'
  - '^\[(Pixel Count|QR Code)\] (Cropping (started|finished)|Crop ballot image error|Ballot scanned successfully)'
  - '^\[QR Code\] (Ballot misread|Image scan could not find QR code)'
  - '^\[Pixel Count\] (Ballot ID|Determining ballot ID|Processing bottom side|Votes determined|Write-in has voting box)'
  - '^\[Pixel Count\] .*(marker|barcode|bar location|black bar|image cropping failed|declare ballot misread)'
  - '^\[Pixel Count\] (Ballot layout is missing|Error in \w+ image page number|Pixel average arguments)'
  - '^\[Accessible Voting\] (A ballot (has been|insertion|is driven|marking)|Printing request|Starting a contest|The administrator)'
