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
--
-- Each count is compared with the nearest before it that can be. A count that may be short shows nothing by being the
-- lower of two, and is passed over then.
-- empty without: tt_calc.counts
CREATE TABLE tt_calc.count_trace AS
WITH totals AS MATERIALIZED (
    FROM counts WHERE level = 'case'
), pairs AS MATERIALIZED (
    SELECT position, earlier_position, earlier_source AS earlier_step, difference, are_whole
    FROM comparisons
    WHERE level = 'case' AND status <> 'not checked'
    QUALIFY earlier_position = max(earlier_position) OVER (PARTITION BY position)
), unit_steps AS (
    SELECT position, earlier_position, difference
    FROM comparisons
    SEMI JOIN (FROM tt_calc.unit_balances WHERE NOT is_pooled) ON key = unit_key
    WHERE level = 'unit' AND are_whole AND source IN (SELECT source FROM totals)
      AND earlier_source IN (SELECT source FROM totals)
    QUALIFY earlier_position = max(earlier_position) OVER (PARTITION BY key, position)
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
    SELECT 'published results' AS source, count(*) AS choices_differing FROM cvr_differences WHERE NOT follows_from_gap
), own_finding AS (
    -- Where no earlier total is whole, the logs together still account for a number of ballots.
    SELECT 'published results' AS source, net, len(differing_units) AS units,
           net <> 0 OR differing_units <> [] OR pool_differs AS differs
    FROM balance
    WHERE net IS NOT NULL AND NOT EXISTS (
        FROM pairs JOIN totals USING (position) WHERE are_whole AND source = 'published results')
)
SELECT position, source AS step, ballots, short_because,
       CASE WHEN net IS NOT NULL THEN 'logs together'
            WHEN inherited <> 0 THEN 'device logs and ' || earlier_step
            ELSE coalesce(earlier_step, (SELECT source FROM totals e WHERE e.position = earlier_in_units))
       END AS compared_with,
       coalesce(net, difference - coalesce(inherited, 0), in_units) AS difference,
       coalesce(units, units_differing, 0) AS units_differing,
       coalesce(differs, difference <> coalesce(inherited, 0) OR units_differing > 0, false)
           OR coalesce(choices_differing, 0) > 0 AS parts,
       file_id, line, coalesce(choices_differing, 0) AS choices_differing
FROM totals
LEFT JOIN pairs USING (position)
LEFT JOIN unit_differences USING (position)
LEFT JOIN inherited USING (position)
LEFT JOIN votes USING (source)
LEFT JOIN own_finding USING (source);
