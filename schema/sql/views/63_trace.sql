-- A ballot leaves up to five independent counts. Those that the case has are set side by side here.

CREATE TABLE tt_calc.unit_counts AS
WITH loads AS (
    SELECT unit_id AS log_unit, CASE WHEN count(ballots) = count(*) THEN sum(ballots)::BIGINT END AS tabulated
    FROM tt_calc.received
    WHERE unit_id IS NOT NULL AND NOT EXISTS (FROM tt_calc.replay_doubts)
    GROUP BY unit_id
), place_loads AS (
    -- Some logs name a poll place, and no unit. A place may serve several units, so they stand for units only if
    -- every one has a unit's name.
    SELECT unit_key, sum(ballots)::BIGINT AS ballots, count(ballots) = count(*) AS are_counted
    FROM tabulation_loads
    LEFT JOIN tt_calc.unit_aliases ON alias = name_key(id_key(load_place)) AND unit_id IS NULL
    WHERE fate = 'counted' AND NOT EXISTS (FROM tt_calc.replay_doubts)
    GROUP BY unit_key
), records AS (
    SELECT unit_key, sum(ballots)::BIGINT AS ballots FROM tt_calc.cvr_counts GROUP BY unit_key
), voters AS (
    SELECT unit_key, sum(voters)::BIGINT AS check_ins FROM tt_calc.check_ins GROUP BY unit_key
), coverage AS (
    -- Records of a unit that could not be matched may belong to any, so then none is compared by unit.
    SELECT coalesce(bool_and(unit_key IS NOT NULL AND ballots IS NOT NULL), false) AS records_have_units,
           (SELECT coalesce(bool_and(unit_key IS NOT NULL AND are_counted), false) FROM place_loads) AS places_are_units
    FROM records
)
SELECT unit_key, check_ins, CASE WHEN places_are_units THEN coalesce(p.ballots, 0) ELSE tabulated END AS tabulated,
       CASE WHEN records_have_units THEN coalesce(c.ballots, 0) END AS cvr_ballots
FROM tt_calc.reconciliation
CROSS JOIN coverage
LEFT JOIN loads USING (log_unit)
LEFT JOIN place_loads p USING (unit_key)
LEFT JOIN records c USING (unit_key)
LEFT JOIN voters USING (unit_key);

-- view *: Any view.
-- .check_ins: Voters checked in. NULL if the case has no such count.
-- .tabulated: What the tabulation log holds once its loads, clears and deletions are replayed. Totals that were typed
--   in are no part of it. NULL if the log does not give it.
-- .cvr_ballots: The ballots in the cast vote records. NULL if the case has none, or they cannot be placed.
CREATE OR REPLACE VIEW reconciliation AS
SELECT r.* EXCLUDE (unit_key), check_ins, tabulated, cvr_ballots
FROM tt_calc.reconciled_units r
JOIN tt_calc.unit_counts USING (unit_key);

-- Each count in all, with the reason why it may be short of the whole election, if there is one.
CREATE TABLE tt_calc.whole_counts AS
WITH unlisted_units AS (
    SELECT count(*) AS units
    FROM tt_calc.reconciliation JOIN tt_calc.unit_counts USING (unit_key)
    WHERE reported > 0 AND check_ins IS NULL
), doubts AS (
    SELECT min(lacks) AS lacks FROM tt_calc.replay_doubts
)
SELECT 1 AS position, 'check-ins' AS step, sum(voters)::BIGINT AS ballots,
       arg_min(cite(file_id, line), (given, line)) AS cited,
       CASE WHEN bool_or(is_from_log) THEN 'the case may lack some poll books'' logs, and they show no mail ballots'
            WHEN bool_or(given IS NOT NULL) AND min(units) > 0
             AND count(*) FILTER (given IS NOT NULL AND unit_key IS NULL) < min(units)
            THEN 'some units have no count of check-ins'
       END AS short_because
FROM tt_calc.check_ins, unlisted_units
UNION ALL
SELECT 2, 'device logs', logged, (SELECT arg_min(cite(file_id, line), device_id) FROM devices WHERE ballots > 0),
       CASE WHEN unlogged_uploads > 0
            THEN counted(unlogged_uploads, 'more ballot') || ' came from equipment with no log here'
            WHEN not_checked > 0 THEN 'the case lacks the logs of some equipment'
       END
FROM tt_calc.reconciliation_total
WHERE EXISTS (FROM tt_calc.voting_devices)
UNION ALL
SELECT 3, 'tabulation log', CASE WHEN min(lacks) IS NULL THEN sum(ballots)::BIGINT END,
       arg_max(cite(file_id, line), (step, computer)),
       CASE WHEN EXISTS (FROM tt_calc.tabulated WHERE meaning = 'manual_change') THEN 'totals were also typed in'
            WHEN count(ballots) < count(*) THEN 'some uploads give no count'
            WHEN EXISTS (FROM tt_calc.traced_ballots WHERE ballots > 0) THEN 'the central count has a trace of its own'
       END
FROM tt_calc.received, doubts
UNION ALL
SELECT 4, 'cast vote records', CASE WHEN count(ballots) = count(*) THEN sum(ballots)::BIGINT END,
       arg_min(cite(file_id, nullif(c.line, 0)), (preference, c.line)),
       CASE WHEN bool_or(is_cut) THEN 'the export could not be read whole'
            WHEN bool_or(is_lower_bound) THEN 'some cards are redacted or unread'
            WHEN bool_or(basis = 'estimated') THEN 'the export does not say which cards are first cards'
       END
FROM tt_calc.cvr_counts c
JOIN tt_calc.cvr_files USING (file_id)
UNION ALL
SELECT 5, 'published results', reported, cite(file_id, line),
       CASE WHEN file_id IN (SELECT file_id FROM tt_calc.result_sets WHERE NOT is_whole)
            THEN 'the results could not be read whole' END
FROM tt_calc.reconciliation_total;

CREATE OR REPLACE VIEW reconciliation_total AS
SELECT t.*, steps.*
FROM tt_calc.reconciliation_total t, (
    SELECT min(ballots) FILTER (position = 1) AS check_ins, min(ballots) FILTER (position = 3) AS tabulated,
           min(ballots) FILTER (position = 4) AS cvr_ballots
    FROM tt_calc.whole_counts
) steps;

-- view cvr_differences: One row for each choice whose votes in the cast vote records are not the published ones.
-- .published: Its votes in the results.
-- .recorded: Its votes in the records.
-- .difference: `recorded` less `published`.
-- .evidence: The two figures, as a rule cites them.
-- .follows_from_gap: Missing or extra records would explain it.
CREATE OR REPLACE VIEW cvr_differences AS
WITH published AS (
    SELECT c.*, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique
    FROM choice_totals c
    SEMI JOIN reported_contests USING (result_id, contest_id)
    WHERE NOT is_write_in
), recorded AS (
    SELECT *, person_key(choice) AS person, name_key(contest) AS contest_key,
           count(*) OVER (PARTITION BY person_key(choice)) = 1 AS is_unique
    FROM cvr_totals
    WHERE NOT is_write_in
), differences AS MATERIALIZED (
    -- Titles are worded differently, so a full name that occurs once in each is enough. Published votes of a ranked
    -- contest may be of any round.
    SELECT contest_id, p.contest, p.choice, p.votes AS published, r.votes AS recorded, r.votes - p.votes AS difference,
           [cite(p.file_id, p.line, note := 'the published total'), cite(r.file_id, r.line, note := 'the records')]
               AS evidence
    FROM published p
    JOIN recorded r USING (person)
    WHERE (p.contest_key = r.contest_key OR p.is_unique AND r.is_unique AND person LIKE '% %')
      AND NOT is_ranked AND difference <> 0
    QUALIFY count(*) OVER (PARTITION BY contest_id, choice_id) = 1
        AND count(*) OVER (PARTITION BY r.contest, r.choice) = 1
), shortage AS (
    -- The ballots that the records lack or have over, and so the most by which that can put any choice out.
    SELECT coalesce(cvr_ballots - reported, 0) AS gap, EXISTS (FROM cvr_exports WHERE may_lack_votes) AS may_lack_votes,
           NOT EXISTS (FROM cvr_exports WHERE may_lack_votes) AND cvr_ballots = reported AS is_complete
    FROM reconciliation_total
)
SELECT differences.*,
       difference BETWEEN least(gap, 0) AND greatest(gap, 0)
       OR difference < 0 AND is_complete IS NOT TRUE AND (may_lack_votes OR (
           SELECT bool_and(difference < 0) AND count(*) > 1 FROM differences)) AS follows_from_gap
FROM differences, shortage;

-- Each count is compared with the nearest before it that can be. A count that may be short shows nothing by being the
-- lower of two, and is passed over then.
CREATE TABLE tt_calc.count_trace AS
WITH counts AS MATERIALIZED (
    FROM tt_calc.whole_counts WHERE ballots IS NOT NULL
), by_unit AS (
    -- A unit that got its devices by their count may also have one of those that are left over.
    SELECT unit_key,
           devices > 0 AND unlogged_uploads = 0 AND lacks IS NULL AND NOT (is_placed_by_count AND loose > 0)
               AS has_all_logs,
           [check_ins, CASE WHEN has_all_logs THEN logged END, tabulated, cvr_ballots, reported] AS figures
    FROM tt_calc.reconciliation JOIN tt_calc.unit_counts USING (unit_key), tt_calc.case_figures
    WHERE NOT is_pooled
), unit_steps AS (
    -- The devices' logs may be short in all, for want of a central count's, and still be whole in a unit.
    SELECT position, figures[position] - lag(figures[position]) OVER trail AS difference,
           lag(position) OVER trail AS earlier_position
    FROM by_unit, counts
    WHERE figures[position] IS NOT NULL AND (short_because IS NULL OR step = 'device logs')
    WINDOW trail AS (PARTITION BY unit_key ORDER BY position)
), pairs AS MATERIALIZED (
    SELECT later.position, earlier.position AS earlier_position, earlier.step AS earlier_step,
           later.ballots - earlier.ballots AS difference,
           earlier.short_because IS NULL AND later.short_because IS NULL AS are_whole
    FROM counts later
    JOIN counts earlier ON earlier.position < later.position
    WHERE CASE WHEN difference > 0 THEN earlier.short_because IS NULL
               WHEN difference < 0 THEN later.short_because IS NULL ELSE true END
    QUALIFY earlier.position = max(earlier.position) OVER (PARTITION BY later.position)
), unit_differences AS MATERIALIZED (
    -- Differences between units may cancel in the total.
    SELECT position, count(*) AS units_differing, sum(difference)::BIGINT AS in_units,
           max(earlier_position) AS earlier_in_units
    FROM unit_steps u
    -- A step between the two that gives no units, and whose total differs, may be where this one arose.
    WHERE difference <> 0 AND NOT EXISTS (
        FROM pairs p WHERE p.position > u.earlier_position AND p.position < u.position AND p.difference <> 0)
    GROUP BY position
), inherited AS (
    -- What a step that was passed over has shown already.
    SELECT p.position, sum(in_units)::BIGINT AS inherited
    FROM pairs p
    JOIN unit_differences u ON u.position > earlier_position AND u.position < p.position
    GROUP BY p.position
), votes AS (
    SELECT 5 AS position, count(*) AS choices_differing FROM cvr_differences WHERE NOT follows_from_gap
), own_finding AS (
    -- Where no earlier total is whole, the logs together still account for a number of ballots.
    SELECT 5 AS position, net, len(differing_units) AS units,
           net <> 0 OR differing_units <> [] OR pool_differs AS differs
    FROM balance
    WHERE net IS NOT NULL AND 5 NOT IN (SELECT position FROM pairs WHERE are_whole)
)
SELECT position, step, ballots, short_because,
       CASE WHEN net IS NOT NULL THEN 'logs together'
            WHEN inherited <> 0 THEN 'device logs and ' || earlier_step
            ELSE coalesce(earlier_step, (SELECT step FROM counts e WHERE e.position = earlier_in_units))
       END AS compared_with,
       coalesce(net, difference - coalesce(inherited, 0), in_units) AS difference,
       coalesce(units, units_differing, 0) AS units_differing,
       coalesce(differs, difference <> coalesce(inherited, 0) OR units_differing > 0, false)
           OR coalesce(choices_differing, 0) > 0 AS parts,
       cited.file_id, cited.line, coalesce(choices_differing, 0) AS choices_differing
FROM counts
LEFT JOIN pairs USING (position)
LEFT JOIN unit_differences USING (position)
LEFT JOIN inherited USING (position)
LEFT JOIN votes USING (position)
LEFT JOIN own_finding USING (position);

-- view count_trace: One row for each count of ballots that the case has, in the order in which a ballot leaves them.
-- .position: From 1 to 5.
-- .step: `check-ins`, `device logs`, `tabulation log`, `cast vote records` or `published results`.
-- .ballots: Its count.
-- .short_because: Why it may be short of the whole election. NULL if nothing suggests that it is.
-- .compared_with: The nearest earlier step that it can be compared with. Where none is whole, the results are compared
--   with the `logs together`: the devices' logs, and uploads from equipment that has none. Where the
--   devices' logs are whole only in some units and differ there, later steps take them for those units.
-- .difference: Its count less that one. For devices' logs that are short in all, it is over the units that have them.
-- .units_differing: The units in which the two differ, where both give units.
-- .parts: The counts part at this step, in ballots or in votes.
-- .choices_differing: The choices whose published votes are not those of the cast vote records, beyond what missing
--   records would explain.
CREATE OR REPLACE VIEW count_trace AS FROM tt_calc.count_trace;
