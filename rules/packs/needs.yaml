# Kinds of evidence that a rule can need. A need is met if its SQL gives a row.
logs: {sql: "FROM logs WHERE dialect IS DISTINCT FROM 'derived'", lacking: "no event log"}
ballots: {sql: "FROM event_kinds WHERE meaning = 'ballot_cast'", lacking: "no log shows a ballot being cast"}
sessions: {sql: "FROM live_sessions", lacking: "no log shows the polls being opened"}
clock_sets: {sql: "FROM clock_corrections", lacking: "no log shows a clock being set"}
sequences:
  sql: >-
    FROM event_records WHERE trim(sequence) <> ''
    AND file_id IN (SELECT file_id FROM logs WHERE NOT sequence_is_index)
  lacking: "no log has sequence numbers of its own"
inventory:
  sql: "FROM inventory WHERE device_id IS NOT NULL AND NOT is_drafted"
  lacking: "no inventory from the county: name one in the election file"
date:
  sql: "FROM election_day WHERE is_clear"
  lacking: "the evidence does not show election day: add date to the election file"
opening_time:
  sql: "FROM election_day WHERE opens_at IS NOT NULL"
  lacking: "the logs do not show the polling hours: add polls to the election file"
closing_time:
  sql: "FROM election_day WHERE closes_at IS NOT NULL"
  lacking: "the logs do not show the polling hours: add polls to the election file"
media:
  sql: "FROM live_sessions WHERE opened_media_id IS NOT NULL"
  lacking: "no log names the media that opened a device"
tabulation: {sql: "FROM tabulation_events", lacking: "no tabulation log"}
results: {sql: "FROM result_sets", lacking: "no results"}
whole_results: {sql: "FROM result_sets WHERE is_whole", lacking: "no results file could be read whole"}
contests: {sql: "FROM contest_totals", lacking: "no results by contest"}
cvr: {sql: "FROM cvr_exports", lacking: "no cast vote records"}
trace: {sql: "FROM gems_connections", lacking: "no GEMS trace"}
control_cards:
  sql: "FROM gems_connections WHERE has_control_cards"
  lacking: "no control cards: add gems, with batch_start_card and ender_card, to the election file"
loads: {sql: "FROM tabulation_loads", lacking: "no tabulation log shows results being loaded"}
replay:
  sql: "SELECT 1 WHERE NOT EXISTS (FROM tabulation_doubts)"
  lacking: "the tabulation log cannot be replayed with certainty: the view tabulation_doubts says why"
