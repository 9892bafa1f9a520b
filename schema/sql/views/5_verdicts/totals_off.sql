-- One row for each unit, pool or case whose total differs, with the finding that tells of it.
CREATE VIEW tt_calc.totals_off AS
SELECT unit_id, difference, finding_of('reconcile.unit-total', unit_id) AS finding
FROM tt_calc.unit_balances
WHERE status = 'differs' AND unit_id IS NOT NULL
UNION ALL
SELECT unnest(unit_ids || [NULL]), unexplained, finding_of('reconcile.unit-total', subject)
FROM unit_pool
WHERE abs(unexplained) = least_apart
UNION ALL
SELECT NULL, unexplained, finding_of('reconcile.total', 'case') FROM tt_calc.case_balance WHERE NOT by_unit;
