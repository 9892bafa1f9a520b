-- One row for each bearing and each contest whose own figures findings touch, and one for the ballots on which the cast
-- vote records differ from another count. These may be the same ballots as any others.
CREATE VIEW tt_calc.other_stakes AS
SELECT bearing, CASE WHEN pool LIKE 'contest:%' THEN pool[9:] END AS contest_subject,
       CASE WHEN contest_subject IS NULL THEN sum(last_ballot) ELSE max(last_ballot) END AS ballots
FROM tt_audit.ballots
JOIN findings ON id = finding_id
WHERE severity IN ('high', 'medium') AND explanation IS NULL AND regexp_matches(pool, '^(contest|step):')
GROUP BY bearing, contest_subject;
