# Kinds of evidence that a rule can need. A need is met if its SQL gives a row. If it is not, and neither is the one
# that it rests_on, that one gives the reason.
logs: {sql: "FROM logs WHERE dialect IS DISTINCT FROM 'derived'", lacking: "no event log", record: device logs}
device_ids:
  sql: "SELECT 1 FROM event_kinds HAVING count(*) = 0 OR count(device_id) > 0"
  lacking: "no event has a device: a log format can give one with its device key"
comparable_logs:
  sql: FROM reconciliation_total WHERE logged IS NOT NULL OR NOT EXISTS (FROM sheet_counters)
  lacking: the scanners' logs count sheets, and a ballot has several
ballots:
  sql: "FROM event_kinds WHERE meaning = 'ballot_cast'"
  lacking: "no log shows a ballot being cast"
  record: device logs
sessions:
  rests_on: device_ids
  sql: "FROM live_sessions"
  lacking: "no log shows the polls being opened"
  record: device logs
clock_sets: {sql: "FROM clock_corrections", lacking: "no log shows a clock being set", record: device logs}
sequences:
  sql: >-
    FROM event_records WHERE trim(sequence) <> ''
    AND file_id IN (SELECT file_id FROM logs WHERE NOT sequence_is_index)
  lacking: "no log has sequence numbers of its own"
inventory:
  sql: "FROM inventory WHERE device_id IS NOT NULL AND NOT is_drafted"
  lacking: "no inventory from the county: name one in the election file"
  record: inventory
date:
  rests_on: device_ids
  sql: "FROM election_day WHERE is_clear"
  lacking: "the evidence does not show election day: add date to the election file"
opening_time:
  rests_on: device_ids
  sql: "FROM election_day WHERE opens_at IS NOT NULL"
  lacking: "the logs do not show the polling hours: add polls to the election file"
closing_time:
  rests_on: device_ids
  sql: "FROM election_day WHERE closes_at IS NOT NULL"
  lacking: "the logs do not show the polling hours: add polls to the election file"
media:
  rests_on: device_ids
  sql: "FROM live_sessions WHERE opened_media_id IS NOT NULL"
  lacking: "no log names the media that opened a device"
  record: device logs
tabulation: {sql: "FROM tabulation_events", lacking: "no tabulation log", record: tabulation log}
results: {sql: "FROM result_sets", lacking: "no results", record: results}
whole_results: {sql: "FROM result_sets WHERE is_whole", lacking: "no results file could be read whole", record: results}
contests: {sql: "FROM contest_totals", lacking: "no results by contest", record: results}
cvr: {sql: "FROM cvr_exports", lacking: "no cast vote records", record: cast vote records}
trace: {sql: "FROM gems_connections", lacking: "no GEMS trace"}
control_cards:
  sql: "FROM gems_connections WHERE has_control_cards"
  lacking: "no control cards: add gems, with batch_start_card and ender_card, to the election file"
loads: {sql: "FROM tabulation_loads", lacking: "no tabulation log shows results being loaded", record: tabulation log}
replay:
  sql: "SELECT 1 WHERE NOT EXISTS (FROM tabulation_doubts)"
  lacking: "the tabulation log cannot be replayed with certainty: the view tabulation_doubts says why"
  record: tabulation log
