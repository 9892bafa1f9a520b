-- view clause_verdicts: One row for each clause of VVSG Requirement D, with the last audit's verdict on it as a code.
-- .clause: The clause, such as `D.ii`.
-- .verdict: `met`, `not_met`, `not_shown` (the logs have no place to show it) or `not_checked`.
-- .ground: What decided it: `breaches`, `no_rules` (none of its rules was run), `rules_undecided`, `format` (only
--   findings of severity `info`), `logs_lack` or `rules_passed`.
-- .rules: Each rule of the audit that bears on it, with its `standing`: `breached`, `not_shown`, `undecided` or
--   `passed`. A rule has passed if all that it found concerns its other clauses.
-- .rules_not_run: The built-in rules that it needs, and that the audit left out.
-- .lacking: As in `clause_evidence`.
-- .caveat: As in `clause_evidence`.
-- .is_of_format: It has a shortfall that any election on this equipment would have.
-- .is_of_election: It has a shortfall of this election's own.
-- .overall: The answer on the whole of Requirement D, the same in every row: `not_met`; `not_met_by_format` or
--   `not_shown_by_format` (only the vendor's format falls short); `met`; `unknown` (no clause is shown to be met); or
--   `no_breach` (some are met, and the rest are not known).
CREATE OR REPLACE VIEW clause_verdicts AS
WITH found AS (
    SELECT rule, bool_or(severity <> 'info') AS has_breach, bool_or(of_format) AS of_format,
           bool_or(of_format IS NOT true AND severity <> 'info') AS of_election
    FROM tt_audit.findings
    WHERE part_of IS NULL
    GROUP BY rule
), runs AS (
    SELECT unnest(clauses) AS clause, id, outcome, has_breach, of_format, of_election
    FROM rule_runs
    LEFT JOIN found ON rule = id
), standings AS (
    SELECT *, CASE WHEN breaches = 0 AND outcome = 'findings' AND list_contains(rules, id) THEN 'passed'
                   WHEN has_breach THEN 'breached'
                   WHEN NOT has_breach THEN 'not_shown'
                   WHEN outcome <> 'passed' THEN 'undecided'
                   ELSE 'passed' END AS standing
    FROM clause_evidence
    LEFT JOIN runs USING (clause)
), clauses AS (
    SELECT clause, lacking, caveat, rules AS needed, list(id) AS run, list(standing) AS standings,
           coalesce(list({rule: id, standing: standing} ORDER BY id) FILTER (id IS NOT NULL), []) AS ruled,
           count(*) FILTER (of_format AND standing <> 'passed') > 0 AS is_of_format,
           count(*) FILTER (of_election AND standing <> 'passed') > 0 AS is_of_election
    FROM standings
    GROUP BY clause, lacking, caveat, rules
), judged AS (
    SELECT *, list_filter(needed, lambda id: NOT list_contains(run, id)) AS rules_not_run,
           CASE WHEN list_contains(standings, 'breached') THEN 'breaches'
                WHEN len(ruled) = 0 THEN 'no_rules'
                WHEN list_contains(standings, 'undecided') OR NOT list_has_all(run, needed) THEN 'rules_undecided'
                WHEN list_contains(standings, 'not_shown') THEN 'format'
                WHEN lacking IS NOT NULL THEN 'logs_lack'
                ELSE 'rules_passed' END AS ground,
           CASE ground WHEN 'breaches' THEN 'not_met' WHEN 'format' THEN 'not_shown' WHEN 'rules_passed' THEN 'met'
                       ELSE 'not_checked' END AS verdict
    FROM clauses
)
SELECT clause, verdict, ground, ruled AS rules, rules_not_run, lacking, caveat, is_of_format, is_of_election,
       CASE WHEN bool_or(is_of_election) OVER () THEN 'not_met'
            WHEN bool_or(verdict = 'not_met') OVER () THEN 'not_met_by_format'
            WHEN bool_or(is_of_format) OVER () THEN 'not_shown_by_format'
            WHEN bool_and(verdict = 'met') OVER () THEN 'met'
            WHEN bool_and(verdict <> 'met') OVER () THEN 'unknown'
            ELSE 'no_breach' END AS overall
FROM judged;
