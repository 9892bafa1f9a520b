-- From format 2 to format 3.
ALTER TABLE tt_raw.cvr_counts ADD COLUMN records BIGINT;
CREATE TABLE tt_raw.cvr_rolls (file_id INTEGER, numbering VARCHAR, same_as INTEGER);
ALTER TABLE tt_raw.tabulation ADD COLUMN counting_group VARCHAR;
CREATE TABLE tt_raw.facts (
    file_id INTEGER, part INTEGER, ordinal INTEGER, line INTEGER, name VARCHAR, key VARCHAR, value VARCHAR
);
CREATE TABLE tt_raw.record_names (file_id INTEGER, record VARCHAR, name VARCHAR);
CREATE TABLE tt_raw.masked_lines (file_id INTEGER, line INTEGER, shown VARCHAR);
CREATE TABLE tt_raw.digests (file_id INTEGER, stated VARCHAR);
CREATE TABLE tt_audit.coverage (rule VARCHAR, model VARCHAR, devices BIGINT, checked BOOLEAN, reason VARCHAR);

-- Format 2 knew formats by name. This is what it knew of each, which serves until the files are read again.
CREATE TABLE tt_raw.declarations AS
SELECT file_id,
       CASE WHEN format LIKE 'ess-el%' THEN 'unity'
            WHEN regexp_matches(format, '^(ess-|electionware)') THEN 'electionware'
            ELSE nullif(regexp_extract(format, '^(hart|dominion|clear-ballot|votingworks|gems)-', 1), '')
       END AS system,
       CASE WHEN format IN ('nist-xml', 'nist-json', 'events-csv', 'xlsx', 'votingworks-log') THEN 'open'
            WHEN format IN ('ess-ds200', 'electionware-audit', 'hart-audit', 'dominion-ice', 'dominion-icx',
                            'dominion-batches', 'vsap-bmd', 'knowink-pollpad', 'tse-urna') THEN 'fixed'
       END AS form,
       CASE WHEN lexicon IN ('ess-ds200', 'dominion-ice', 'votingworks') THEN 'sheet' END AS cast_is,
       NULL::VARCHAR AS follows,
       CASE lexicon WHEN 'ess-ds200' THEN 'closing' WHEN 'dominion-ice' THEN 'pause' END AS tests,
       NULL::VARCHAR AS elections,
       CASE WHEN lexicon = 'ess-ds200' THEN 'The DS200''s code for opening the polls is unknown: taking 1004056, '
           || '"Entering voting mode", for it is a guess.' END AS guessed_opening,
       CASE WHEN format IN ('electionware-audit', 'hart-audit') THEN 'page'
            WHEN format IN ('gems-pcap', 'gems-stream') THEN 'packet'
            WHEN format IN ('xlsx', 'ess-cvr-xlsx', 'dominion-sovc') THEN 'row' END AS locator,
       false AS has_digest,
       format IN ('nist-xml', 'nist-json', 'nist-doc-xml', 'nist-doc-json') AS has_schema,
       format = 'ess-el155' AS holds_marks,
       format IN ('openelections-csv', 'xlsx') AS lists_rows,
       format IN ('check-ins-csv', 'knowink-pollpad') AS names_voters
FROM tt_raw.files
LEFT JOIN tt_raw.logs USING (file_id)
WHERE status IN ('ok', 'invalid', 'partial');

CREATE OR REPLACE TABLE tt_audit.findings AS
SELECT found.*, severity <> 'high' AND subject_kind = 'file' AND EXISTS (
           FROM tt_raw.files
           JOIN tt_raw.logs USING (file_id)
           JOIN tt_raw.declarations USING (file_id)
           WHERE path = subject AND CASE
               WHEN rule = 'vvsg.system-id' THEN device_is_assumed
               WHEN rule IN ('vvsg.time-format', 'vvsg.precision') THEN form IS DISTINCT FROM 'open'
               ELSE rule IN ('vvsg.event-id', 'vvsg.outcome', 'vvsg.timestamp', 'vvsg.user')
                    AND summary LIKE 'The format %' END) AS of_format
FROM tt_audit.findings found;

-- Format 2 said only in words what a skipped rule waits for, and that a rule left something out.
CREATE OR REPLACE TABLE tt_audit.rule_runs AS
SELECT *, CASE WHEN outcome <> 'skipped' THEN NULL
    WHEN regexp_matches(reason, '^no results( file could| by contest|$)|^the results give no (count of )?ballots')
    THEN 'results'
    WHEN regexp_matches(reason,
                        '^no (event log|voting device|log (shows|names|gives|holds|of a kind)|event has a time)')
    THEN 'device logs'
    WHEN regexp_matches(reason, '^no tabulation log|^the tabulation log cannot be replayed') THEN 'tabulation log'
    WHEN regexp_matches(reason, '^no cast vote records|^the cast vote records') THEN 'cast vote records'
    WHEN regexp_matches(reason, '^no ballot images') THEN 'ballot images'
    WHEN regexp_matches(reason, '^no count of voters') THEN 'check-ins'
    WHEN regexp_matches(reason, '^no inventory|add an inventory') THEN 'inventory'
    WHEN regexp_matches(reason, 'clock_readings|^no clock reading') THEN 'clock readings'
    WHEN regexp_matches(reason, '^no administrators') THEN 'administrators'
    WHEN regexp_matches(reason, '^no election has two') THEN 'earlier results'
    WHEN regexp_matches(reason, '^no definition') THEN 'definition'
    WHEN regexp_matches(reason, '^no vendor''s documentation') THEN 'documentation'
    END AS awaits, coalesce(coverage LIKE '%not checked%', false) AS is_partial
FROM tt_audit.rule_runs;
