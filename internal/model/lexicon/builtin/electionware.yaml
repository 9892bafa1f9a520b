# ES&S Electionware's Audit Events Report. Entries have no codes, and the type is the module.
- pattern: '^(Committing\s+new|Updating)\s+Batch\s+\S.*\sID\s+\d[\d,]*\s+Number\s+of\s+Ballots\s+\d'
  meaning: results_received
- pattern: '^Committing\s+Machine\s+Deleted\s+Batch\s+\S.*\sID\s+\d[\d,]*\s+Number\s+of\s+Ballots\s+\d'
  meaning: batch_deleted
- {pattern: '^Results\s+successfully\s+cleared', meaning: results_reset}
- {type: Reporting, pattern: '^Exporting\s+Cast\s+Vote\s+Record\s+1\s', meaning: results_output}
- {type: Reporting, pattern: '^Updated\s.*Export\s+Results', meaning: results_output}
- type: Reporting
  pattern: '\b(Audit\s+Events|Machine\s+Log|Media\s+Status)\b.*\swas\s+(printed|saved)\s+successfully'
  meaning: none # these hold no results
- {type: Reporting, pattern: '\swas\s+(printed|saved)\s+successfully', meaning: results_output}
- {pattern: '\slogged\s+in\.?$', meaning: login}
- {pattern: '\slogged\s+out\.?$', meaning: logout}

# What frames a load, asks about a clear, or refuses a load changes nothing.
- {pattern: '^(Starting|Finished)\s+Load\s+of\s+Results|^Stop\s+Load|^Reloading\s+media\s+with', meaning: none}
- {pattern: '^[\d,]+\s+batch\(es\)\s+found|^Ballot\s+Review\s+filter|\bpreviously\s+loaded', meaning: none}
- {pattern: '^All\s+Electionware\s+election\s+results\s+will\s+be\s+cleared', meaning: none}
- pattern: '^Electionware\s+election\s+results\s+for\s+(Central\s+Count|Poll\s+Place)\s+Media-\s*\d[\d,]*\s+will\s+be\s+cleared'
  meaning: none
- pattern: '^An\s+error\s+occurred\s+while\s+loading|^Results\s+validation\s+error|^Election\s+is\s+not\s+closed'
  meaning: error
- {pattern: '^Media\s+validation\s+unsuccessful|^Error\s+loading\s+results', meaning: error}

# Any other word of loading or clearing leaves the total in doubt.
- {pattern: '^(Committing|Updating|Deleting|Removing)\b.*\bBatch|\bNumber\s+of\s+Ballots\b', meaning: unknown_change}
- pattern: '\b(results?|batch(es)?)\b.*\b(cleared|deleted|removed|reset|loaded|replaced)\b'
  meaning: unknown_change
- {pattern: '\b(clear|delet|remov|reset|replac)\w*\s.*\b(results|batch(es)?)\b', meaning: unknown_change}

# Nothing is inferred. An election that is opened or closed here is a database, and not the polls.
- {pattern: '^', meaning: none}
