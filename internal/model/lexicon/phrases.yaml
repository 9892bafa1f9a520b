# How meanings are inferred from English wording.
#
# A text is reduced to lower-case words, rewritten, and split into clauses. A phrase must account
# for a whole clause: only a <subject> may come before it, and only an <ending> after it. So
# "Polls open button pressed" matches nothing. Patterns are regular expressions in which <name>
# stands for a class. Spell every word out in full, since a word that is not in this file reads as "x".

classes:
  # Who and what.
  actor: >-
    user|operator|admin|administrator|supervisor|technician|tech|poll worker|pollworker|election worker|worker|
    election judge|presiding judge|judge|election official|official|officer|clerk|inspector|manager|voter|staff|superuser
  device: >-
    system|device|machine|unit|terminal|tabulator|scanner|precinct scanner|voting machine|voting system|voting device|
    computer|workstation|dre|bmd|os|operating system|equipment|kiosk|station|sys|dev
  program: application|app|software|firmware|program
  subject: >-
    <actor>|<device>|<done>|evt|ev|event|msg|info|log|audit|normal|normally|orderly|clean|graceful|regular|
    automatic|automatically|auto|manual|manually|scheduled|authorized|election|precinct|cold|warm|internal
  polls: polls|poll|polling|polling place|polling station|voting|election|election day voting|precinct|voting period|vote center
  ballot: ballot|vote|sheet|ballot sheet|ballot card|ballot paper|paper ballot|cvr|cast vote record|vote record
  clock: >-
    (system |device |machine |terminal |real time |internal |hardware )?(clock|time|date|datetime|rtc|time of day|
    date time|time date|clock time)
  totals: >-
    (vote |ballot |public |election |test |tally |stored |ballot count |result )?(totals|total|counters|counter|counts|count|
    votes|tallies|tally|results|memory|vote data|ballot data|election data|results data|ballots|cvrs|cast vote records)
  report: report|tape|printout|proof|slip|receipt|reports|tapes
  mains: ((ac|a c|mains|main|line|external|utility|wall|grid) (power|supply|voltage|power supply|adapter|input)|ac|mains|power|power cord|power cable)
  screen: (touch screen|touchscreen|screen|touch panel|touch|display|panel)
  media: >-
    (results |result |vote |removable |precinct )?(media|medium|cartridge|memory card|memory pack|memory stick|memory device|pack|peb|
    usb drive|usb stick|flash drive|flash card|thumb drive)|results (card|drive|stick)
  results: (precinct |election |unit |vote |tabulator |scanner )?(results|result|totals|tallies|votes|cvrs|cast vote records|results file)
  resource: file|files|resource|resources|database|record|directory|folder|log|audit log|key|data|object|configuration|storage|device|printer|report|port
  privileged: (supervisor|admin|administrator|administrative|technician|poll worker|maintenance|manager|privileged) (mode|session|access)
  credential: password|pin|passcode|credentials|credential|access code|security code|passphrase|username|user name|login code

  # What may follow a phrase.
  done: done|complete|completed|finished|successful|success|succeeded|ok|okay|performed|executed|occurred
  ending: >-
    ( (process|procedure|operation|sequence|event|action|routine))?( <done>)*( (normally|manually|automatically|early|late|again|cleanly|correctly|properly|today))?( <preposition>( .*)?)?
  preposition: by|for|at|on|in|from|via|using|to|into|as|through|per|upon|during|without|under|<cause>
  cause: due|because|after|following|with|despite|since

  # Words that change what a phrase says.
  failure: >-
    failed|fail|fails|failure|unsuccessful|unsuccessfully|unable|cannot|could not|did not|error|err|denied|refused|
    rejected|aborted|cancelled|canceled|cancel|abort|invalid|incorrect|bad|wrong|unauthorized|blocked|timed out|interrupted|incomplete
  final_failure: failed|fails|failure|unsuccessful|denied|refused|rejected|aborted|cancelled|canceled|blocked
  bare_failure: >-
    ((result|status|outcome|access|operation|attempt|action|authentication|request|permission) )?(<failure>|not successful|not allowed|not permitted)( (code|<credential>|user|card|key))?
  negation: not|no|never|non|nor|neither|none
  prompt: select|selected|selection|option|menu|button|prompt|confirm|press|pressed|reminder|help|hint|status|state|heartbeat|next|last|previous
  final_hedge: requested|started|initiated|pending|attempted|selected|begun|pressed|scheduled|progress
  hedge: >-
    <prompt>|<final_hedge>|in progress|attempt|attempting|attempts|try|trying|ready|about|waiting|wait|awaiting|preparing|prepare|
    request|requesting|start|starting|begin|beginning|began|initiate|initiating|init|will|would|should|must|may|can|please|
    being|to|while|when|of|required|needed|confirmation|not|yet|already|still|chose|wants
  bare_hedge: <final_hedge>|in progress|attempt|attempting|request|start|starting|begin|init|not yet|not done|waiting|please wait
  test: test|tests|testing|practice|training|demo|demonstration|sample|simulated|simulation|mock|dummy|diagnostic|diagnostics|rehearsal|lat|logic|l a
  not_modifier: >-
    <hedge>|<failure>|<negation>|<preposition>|before|until|if|unless|total|number|count|first|duplicate|maximum|max|
    time|print|view|show|display|check|verify|expected|undo|delete|remove|report|every|each|<test>
  adjective: opening|voting|polling|overvoted|undervoted|marked|unmarked|authorized|assisted|printed|scanned|challenged|coded|warning|operating|unused
  lead_up: (<actor> |<ballot> )?(scanned|read|inserted|verified|reviewed|finished|confirmed|finished voting|<done>)

  # With no phrase matched, these make an event an error, unless it tells of the fault's end.
  fault: >-
    error|err|fault|failure|failed|exception|jam|jammed|malfunction|crash|crashed|corrupt|corrupted|corruption|
    misfeed|misread|multifeed|(double|multiple) (feed|sheet|sheets)|unreadable|panic|fatal|stuck|overheated|not responding|
    (unexpected|improper|abnormal|unclean) (shutdown|restart|reboot)
  no_fault: >-
    (cleared|clear|resolved|recovered|recovery|fixed|corrected|removed|acknowledged|dismissed|passed)|
    (no|zero|without) (\S+ )?<fault>|<fault> (log|logs|report|count|counter|rate|history|check|checking|correction|handler|handling|detection|sensor|free|test|level)|
    <fault> ; (none|no|false)|or (failure|failed)

# Applied in order, to the whole text.
rewrites:
  - ['\bpollsopen(ed)?\b|\b(pollsopened|pollopened|pollopen|openpolls)\b', polls opened]
  - ['\b(pollsclosed|pollsclose|pollclosed|pollclose|closepolls)\b', polls closed]
  - ['\b(ballotcast|votecast|castballot)\b', ballot cast]
  - ['\b(can t|can not|couldn t|didn t|won t)\b', cannot]
  - ['\b(polls|polling|voting period|election day voting) (started|begun|began|commenced)\b', polls opened]
  - ['\bpwr\b', power]
  - ['\b(batt|bat)\b', battery]
  - ['\b(rpt)\b', report]
  - ['\b(cal|calib)\b', calibration]
  - ['\b(the|an|has|have|had|been|was|were|is|are|be|now|successfully|officially|just|all|its|their|his|her|this|s|one|new|very)\b', '']
  - ['\b(l|n) a\b', '${1}_a']
  - ['\ba c\b', ac]
  - ['\ba\b', '']
  - ['\bl_a\b', lat]
  - ['^(event )?(indicates|means|records|signals|reports|denotes|logged|recorded|generated|written|occurs|raised|emitted)( that| when| whenever| each time)+\b', '']
  - ['^(event )?(indicates|denotes)\b', '']
  - ['\b(date (and|or|and or) time|time (and|or|and or) date)\b', date time]
  - ['\b(with no|without|no) (error|errors|failure|failures|fault|faults)\b', '']
  - ['^(\S+ )?(state|status|mode) (changed|set|switched|transitioned) to\b', '']
  - ['\b(<polls>) (state|status) (changed|set) to\b', '$1']
  - ['\b(scanned|read|inserted|fed|marked|printed|verified|imaged|reviewed|accepted|processed)( ;)?( and)? (cast|counted|tabulated|tallied|accepted|recorded|stored|saved|deposited)\b', '$4']
  - ['\b(log|logs|logged|sign|signs|signed) (in|on|into|onto)\b|\b(logon|signin|signon)\b', login]
  - ['\b(log|logs|logged|sign|signs|signed) (out|off)( of)?\b|\b(logoff|signout|signoff)\b', logout]
  - ['\b(login|logout) (\S+ )?(<device>|<program>|session)( ;|$)', '$1 ;']
  - ['\b(shut|shuts) down\b', shutdown]
  - ['\b(start|starts|started) up\b', startup]
  - ['\bre (open|opened|calibrated|calibration|calibrate|boot|start|set)\b', re$1]
  - ['^(<ballot>|<polls>|<mains>|battery|<clock>|<totals>) ; (cast|counted|accepted|opened|closed|lost|restored|low|changed|cleared|cancelled|canceled)\b', '$0 ; ;']
  - [' ; (\S+) ; ;', ' $1']

# The first phrase that matches wins.
#   open:   up to three words that are not subjects may come first, as in "Provisional ballot cast".
#   failed: the phrase itself tells of a failure.
#   stage:  from 1 to 5. Where one kind of device logs several stages of an act, only the highest counts.
phrases:
  - meaning: zero_report
    open: true
    say:
      - (zero|zeros|zeroes)( <totals>| proof| status)? <report>( (printed|print|generated|produced|created|run|issued|printing <done>))?
      - (print|printed|prints|generate|generated|produced|created|ran)( copy| copies)?( of)?( \S+)?( \S+)? (zero|zeros|zeroes)( <totals>| proof)? <report>
      - (printing|generating) (zero|zeros)( <totals>)? <report> <done>
      - (zero|zeros) <totals> (printed|verified|confirmed)
      - (print|printed|verified|confirmed) zero <totals>
  - meaning: zero_report
    say:
      - <totals> ((verified|confirmed) )?((at|as) )?zero
      - zero (check|verification) (passed|<done>)

  - meaning: polls_opened
    open: true
    say:
      - (polls|poll|polling place|polling station) ((declared )?(open|opened|opens|reopened|reopen)|(opening|reopening)( process| procedure| sequence)? <done>)
      - (open|opened|opens|reopened|reopen) (polls|poll|polling place|polling station)
      - (opening|reopening)( of)? (polls|poll)( process| procedure)? <done>
  - meaning: polls_opened
    say:
      - <polls> ((declared )?(open|opened|opens|reopened)|opening <done>)
      - (open|opened|opens|reopened) <polls>
      - (<device> (open|opened)|opened <device>) for (voting|voters|election)
      - terminal opened
      - (open|opening) (process|procedure) <done>

  - meaning: polls_closed
    open: true
    say:
      - (polls|poll|polling place|polling station) ((declared )?(close|closed|closes)|(closing|closure)( process| procedure| sequence)? <done>)
      - (close|closed|closes)( of)? (polls|poll|polling place|polling station)
      - closing( of)? (polls|poll)( process| procedure)? <done>
  - meaning: polls_closed
    say:
      - <polls> ((declared )?(close|closed|closes)|closing <done>)
      - (close|closed|closes) <polls>
      - (<device> closed|closed <device>) (for|to) (voting|voters|election)
      - terminal closed
      - (close|closing) (process|procedure) <done>
      - (polls|polling|voting period|election day voting) ended

  - meaning: ballot_cancelled
    open: true
    say:
      - (ballot|vote|voting session|voter session|ballot session) (cancelled|canceled|cancel|cancellation|spoiled|spoilt|voided|void|abandoned|invalidated|discarded)
      - (cancelled|canceled|cancel|cancels|spoiled|spoilt|spoil|voided|void|abandoned|invalidated|discarded) (ballot|vote|voting session|voter session)
      - (fled|fleeing) voter|voter fled

  - meaning: ballot_cast
    open: true
    stage: 5
    say:
      - <ballot> (cast|casting <done>)
      - (cast|casts) (ballot|vote)|casting (ballot|vote) <done>
  - meaning: ballot_cast
    open: true
    stage: 4
    say:
      - <ballot> (counted|tabulated|tallied|tabulation <done>)
      - (counted|tabulated|tallied) <ballot>
  - meaning: ballot_cast
    open: true
    stage: 3
    say:
      - (ballot|vote|cvr|cast vote record|vote record) (recorded|stored|saved|committed|submitted)
      - (recorded|stored|saved|committed|submitted) (ballot|vote|cvr|cast vote record)
      - (cvr|cast vote record|vote record) (written|created)
      - (record|store|save) (ballot|vote) <done>
  - meaning: ballot_cast
    open: true
    stage: 2
    say:
      - <ballot> (accepted|accept)
      - (accepted|accepts) <ballot>
  - meaning: ballot_cast
    stage: 1
    say:
      - (voting|voter|vote) session (complete|completed|finished|done)
      - <ballot> (deposited|dropped (in|into) (ballot )?(box|bin))
      - public (count|counter) incremented

  - meaning: clock_menu
    say:
      - ((set|change|adjust) )?<clock>( (setting|settings|set|setup|change|adjustment))? (menu|screen|dialog)( (opened|entered|displayed|selected|shown|accessed))?
      - (opened|entered|open|enter|selected|select|accessed) ((set|change|adjust) )?<clock>( (setting|settings|set|setup))? (menu|screen|dialog)
      - (opened|entered|accessed) <clock> (settings|setup)
      - <clock> (settings|setup) (opened|entered|accessed)
  - meaning: clock_set
    say:
      - <clock> ((manually )?(set|reset|changed|change|adjusted|adjust|adjustment|updated|update|modified|corrected|correction|synchronized|synchronised|synced|sync|altered))( (forward|back|backward|ahead))?
      - (set|sets|reset|changed|change|changes|adjusted|adjust|updated|update|modified|corrected|synchronized|synced) <clock>
      - (setting|changing) <clock> <done>

  - meaning: results_reset
    say:
      - (results |tabulation |tally |central )?(database|db) (reset|cleared|zeroed|reinitialized|purged)
      - (reset|cleared|zeroed|clear) (results|tabulation|tally) (database|db)|reset (database|db)
      - (accumulated|imported|uploaded|tabulation|loaded) <results> (reset|cleared|deleted|removed|purged|zeroed)
      - results reset|reset results
  - meaning: cleared
    say:
      - <totals> (cleared|clear|zeroed|zeroized|rezeroed|reset|erased|wiped|deleted|purged|set to zero|clearing <done>)
      - (cleared|clear|clears|zeroed|zeroized|zero out|zeroed out|reset|resets|erased|erase|wiped|deleted|purged) <totals>
      - clearing <totals> <done>
      - <device> (cleared|zeroed|zeroized)|(cleared|zeroed) <device>

  - meaning: power_restored
    say:
      - <mains> (restored|restore|returned|resumed|recovered|reconnected|connected|back|back on|plugged in|regained|restoration)
      - (restored|reconnected|regained) <mains>
      - (switched|switch|returned|back|running|operating|transferred)( back)?( from battery( power)?)? (to|on) (ac|mains|line|external|utility)( power)?
      - (ac|mains|line|external) power (on|present|detected|available)
  - meaning: power_lost
    say:
      - <mains> (lost|loss|failure|failed|fail|outage|interrupted|interruption|disconnected|removed|unplugged|cut|absent|unavailable|not (present|detected|available))( detected)?
      - (lost|loss of|no|disconnected|unplugged) <mains>( (detected|present|available))?
      - ((switched|switching|switch|transferred|changed)( over)?( from <mains>)? to|(running|operating) on|on|using) (backup |internal )?(battery|ups)( (power|backup))?
      - (ac|mains|line|external) power off
  - meaning: battery_low
    say:
      - (backup |main |ups )?battery( (level|charge|voltage|power|capacity))? ((critically|running|getting|too) )?(low|critical|weak|depleted|exhausted|(nearly|almost) (empty|depleted|exhausted)|below( \S+)*)( (warning|alert|alarm|detected))?
      - (critically )?(low|critical|weak) (backup )?battery( (level|charge|voltage|power))?( (warning|alert|alarm|detected|condition))?

  - meaning: calibration_warning
    say:
      - (<screen> )?(calibration|recalibration|alignment) (warning|required|needed|error|drift|lost|problem|alert|recommended|out of (range|tolerance)|off|fault)( detected)?
      - <screen> (((may|might) )?(out of (calibration|alignment)|miscalibrated|misaligned|uncalibrated|not calibrated|(needs|need|requires) (calibration|recalibration|calibrating|recalibrating)))
      - <screen> (miscalibration|misalignment|drift)( detected)?
      - cannot read( terminal)? <screen>
      - out of calibration|(needs|requires) (calibration|recalibration)
  - meaning: calibrated
    say:
      - (<screen> )?(calibrated|recalibrated|(calibration|recalibration)( process| procedure)? (<done>|saved|passed))
      - (calibrated|recalibrated|realigned) <screen>|<screen> realigned
      - (calibrate|recalibrate|calibrating) <screen> <done>
      - (calibration|recalibration) of <screen> <done>

  - meaning: login
    open: true
    say:
      - login( (attempt|accepted|granted))?
      - (authenticated|authentication <done>|authentication (attempt|accepted|passed))
  - meaning: login
    say:
      - (engaged|entered|enter|entering|enabled|activated) <privileged>
      - <privileged> (engaged|entered|enabled|activated|started|granted|opened)
      - <credential> (accepted|verified|validated|correct)
      - (user|operator) (authentication|auth|session (started|opened))
      - auth <done>
      - authenticate <actor> <done>
  - meaning: login
    failed: true
    say:
      - (entered )?(invalid|incorrect|wrong|bad) (<actor> )?<credential>( (entered|attempt|entry|supplied))?
      - <credential>( (check|entry|verification|validation))? (invalid|incorrect|wrong|rejected|failed|failure|mismatch|not (accepted|recognized))
      - failed <credential> (check|entry|attempt)
  - meaning: logout
    open: true
    say:
      - logout
  - meaning: logout
    say:
      - (exited|exit|left|leaving|exiting|disengaged) <privileged>
      - <privileged> (exited|ended|disengaged|closed|expired|timed out|terminated)
      - (user|operator|login) session (ended|closed|expired|timed out|terminated)

  - meaning: shutdown
    say:
      - (<program> )?(shutdown|shutting down|poweroff|powerdown|(power|powered|powering|powers) (off|down))( (initiated|started))?
      - (shutdown|shutting down|(power|powered|powering|turned|switched) (off|down)) <device>
      - <device> ((turned|switched) off|halted|halt|halting)|(powered|turned|switched|shut) <device> (off|down)
      - <program> (exited|terminated|stopped)|system (stopped|stop)
  - meaning: startup
    stage: 4
    say:
      - (startup|boot|bootup|booted|boot up|booted up)( process| sequence)? <done>
  - meaning: startup
    stage: 3
    say:
      - startup|boot|bootup|booted|boot up|booted up
      - <device> (started|start)|(started|booted) <device>
      - (cold|warm) start
  - meaning: startup
    stage: 2
    say:
      - poweron|powerup|(power|powered|powers) (on|up)( <device>)?
      - <device> (turned|switched) on|(turned|switched) on <device>|(powered|turned|switched) <device> (on|up)
  - meaning: startup
    stage: 1
    say:
      - <program> (started|start|startup|launched)
      - booting( up)?|(starting|powering) up|<device> starting
      - <device> (restarted|rebooted)

  - meaning: audit_data_collected
    say:
      - audit (data|log|logs|trail|records) (collected|retrieved|collection <done>|imported|gathered)
      - (collected|retrieved|imported) audit (data|log|logs|trail|records)
  - meaning: media_uploaded
    say:
      - <media> (uploaded|upload|imported|import)
      - (uploaded|upload|imported|import|uploading|importing) <media>( <done>)
      - (uploaded|upload|imported) <media>
      - results (media|cartridge|card|pack|drive) (read|loaded|processed)
      - <results> (uploaded|read|loaded|imported|retrieved) from <media>
      - (uploaded|read|loaded|imported|retrieved) <results> from <media>
  - meaning: results_received
    say:
      - <results> (received|imported|accumulated|import <done>)
      - (received|imported|accumulated) <results>
  - meaning: manual_change
    say:
      - manual (<totals> |vote |result )?(entry|adjustment|edit|correction|change)( (of|to) <totals>)?( (made|saved|entered|applied))?
      - (<totals>|<results>) (manually (entered|adjusted|edited|changed|corrected|modified|overridden)|(entered|adjusted|edited|changed|corrected|modified|keyed) (manually|by hand))
      - manually (entered|adjusted|edited|changed|corrected|modified) (<totals>|<results>)
      - manual <totals> (entered|added|edited|saved|adjusted)

  - meaning: resource_request
    say:
      - (<resource> )?access (request|requested)|resource (request|requested|access|accessed)( (refused|denied|rejected))?
      - (requested|request|requests)( for)? (access|resource)
      - <resource> (access|accessed|requested)|access (to|of)( \S+)?( \S+)? <resource>( (requested|granted))?
      - <resource> access granted
