-- What the rules on counts share.

-- macro say_difference(difference, reported, logged, uploaded): A difference between reported and logged ballots, as a
--   sentence.
CREATE OR REPLACE MACRO say_difference(difference, reported, logged, uploaded) AS concat(
    counted(abs(difference), 'ballot'), ' ', is_or_are(abs(difference)),
    CASE WHEN difference > 0 THEN ' explained by no log: ' ELSE ' missing from the results: ' END,
    thousands(reported), ' reported, ', thousands(logged), ' logged',
    ', ' || thousands(nullif(uploaded, 0)) || ' uploaded from other equipment', '.'
);

CREATE OR REPLACE MACRO narrowest_contests(contests, are_whole) AS nullif(some_of(list_transform(
    list_sort(list_transform(
        list_filter(contests, lambda c: (c.true_margin IS NOT NULL) = are_whole),
        lambda c: {'margin': coalesce(c.true_margin, c.margin), 'contest': c.contest})),
    lambda c: c.contest)), '');

-- macro say_reach(contests): The contests whose margins some ballots reach, as sentences. Each is a struct of contest,
--   margin and true_margin.
CREATE OR REPLACE MACRO say_reach(contests) AS nullif(concat_ws(' ',
    'That is at least the margin of ' || narrowest_contests(contests, true) || '.',
    'That is at least the margin in this county for ' || narrowest_contests(contests, false)
        || ', which says nothing of a contest that reaches beyond the county.'
), '');

CREATE TABLE tt_calc.totals_off AS
SELECT unit_id, coalesce(unexplained, -logged - unlogged_uploads) AS difference,
       finding_of('reconcile.unit-total', unit_id) AS finding
FROM reconciliation
WHERE unit_status = 'differs' AND unit_id IS NOT NULL
UNION ALL
SELECT unnest(unit_ids || [NULL]), unexplained, finding_of('reconcile.unit-total', subject)
FROM unit_pool
WHERE abs(unexplained) = least_apart
UNION ALL
SELECT NULL, unexplained, finding_of('reconcile.total', 'case') FROM reconciliation_total WHERE NOT by_unit;

-- macro total_that_is_off(in_unit, by_ballots): For a rule's `accounts_for`: the finding on a unit's total, if that is
--   off by just so many ballots. A NULL unit is that of a device which is in none.
CREATE OR REPLACE MACRO total_that_is_off(in_unit, by_ballots) AS (
    SELECT coalesce(list(off.finding), [])
    FROM (SELECT unit_id AS off_unit, difference AS off_by, finding FROM tt_calc.totals_off) off
    WHERE off.off_by = by_ballots
      AND (off.off_unit IS NOT DISTINCT FROM in_unit OR off.finding.rule = 'reconcile.total')
);

-- macro steps_that_agree(subject, accounted, check_ins, cvr_ballots): For a rule's `accounts_for`: the findings on a
--   subject's check-ins and cast vote records, where those have just the ballots that the logs account for.
CREATE OR REPLACE MACRO steps_that_agree(subject, accounted, check_ins, cvr_ballots) AS list_filter([
    CASE WHEN check_ins = accounted THEN finding_of('reconcile.check-ins', subject) END,
    CASE WHEN cvr_ballots = accounted THEN finding_of('reconcile.cvr-total', subject) END
], lambda finding: finding IS NOT NULL);
