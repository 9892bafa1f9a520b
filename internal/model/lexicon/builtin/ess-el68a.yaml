# ES&S Unity's Election Reporting Manager, as the EL68A listing prints its log. Entries have no codes.
- {pattern: '^PEB votes retrieved for', meaning: media_uploaded}
- {pattern: 'Failed to read PEB|^P\?+ - .*failed', meaning: media_uploaded, failed: true}
- {pattern: '^PRC \S+ (PACK RECEIVED|ADDED TO|REPLACED BY|DOWNLOADED FROM)|^PRC .*\(BALS ?=', meaning: results_received}
- {pattern: '^DATABASE (RESET|CREATED)|^PRC \S+ RESET', meaning: results_reset}
- {pattern: '^PRC \S+ MANUAL .*REG VTRS ONLY', meaning: none} # no vote or ballot count changes
- {pattern: '^PRC \S+ MANUAL', meaning: manual_change}
- {pattern: '^(ELECTION SUMMARY|PRECINCT REPORT|CANVASS).* WAS PRINTED', meaning: results_output}
- {pattern: '^Audit Data collected for', meaning: audit_data_collected}
- {pattern: '\b(failed|error)\b|wrong equipment type|not on results database', meaning: error}

# Nothing is inferred. Several workstations share the log, so entering and leaving the program are
# no startup and shutdown, and "CLEARED PEBS DATA" empties a work file and leaves the results alone.
- {pattern: '^', meaning: none}
