# Hart Verity's Audit Log Report. The reader takes the type from the start of the Event cell.
- {type: vDrive read, pattern: 'State-\s*Rejected', meaning: results_received, failed: true}
- {type: vDrive read, pattern: 'Ballot\s+count\s*=\s*\d.*State-\s*Read\b.*vDrive\s+ID-\s*[^\s,]', meaning: results_received}
- {type: vDrive read, meaning: unknown_change}
- {type: Unknown change, meaning: unknown_change}
- {type: Task deleted, meaning: results_reset}
- {type: Manual vote record, meaning: manual_change}
- {type: CVRs written to vDrive, meaning: media_written}

# A report of one of these names holds no results. A path, which follows the name, may hold any word.
- pattern: '^(Exported\s+)?''[^'']*(Device\s+(Log|Report)|Audit\s+Log|Scanned\s+Batch|Batch\s+Summary|vDrive\s+Status)'
  meaning: none
- pattern: '^(Exported\s+)?''[^'']*(Precincts\s+Reporting|Polling\s+Places|Configuration|Registered\s+Voter)'
  meaning: none
- {type: Print, meaning: results_output}
- {type: Export report, meaning: results_output}
- {type: Report exported, meaning: results_output}
- {type: Export data, meaning: results_output}
- {type: CVRs exported, meaning: results_output}

- {type: Error occurred, meaning: error}
- {type: Exception occurred, meaning: error}
- {type: Scanner error, meaning: error}

# Nothing is inferred. A vDrive that is saved was counted when it was read, and an election that is opened is a database.
- {pattern: '^', meaning: none}
