-- view voting_systems: One row for each voting system that the evidence shows the county to use.
-- .system: `unity` or `electionware` (both ES&S), `hart`, `dominion`, `clear-ballot`, `votingworks` or `gems`.
CREATE OR REPLACE VIEW voting_systems AS
WITH models AS (
    -- A standard's format can hold any vendor's log.
    SELECT DISTINCT lower(concat_ws(' ', manufacturer, model)) AS name FROM tt_calc.logged_devices
), recognised AS (
    SELECT system FROM declarations
    UNION ALL
    SELECT CASE WHEN regexp_matches(name, 'ivotronic|\bunity') THEN 'unity'
                WHEN regexp_matches(name, 'electionware|ds[2489][05]0|expressvote') THEN 'electionware'
                WHEN regexp_matches(name, '^hart\b|verity') THEN 'hart'
                WHEN regexp_matches(name, '^dominion|imagecast') THEN 'dominion'
                WHEN regexp_matches(name, '^clear.?ballot') THEN 'clear-ballot'
                WHEN regexp_matches(name, '^votingworks') THEN 'votingworks'
           END
    FROM models
)
SELECT DISTINCT system FROM recognised WHERE system IS NOT NULL;
