-- What a rule cites and touches.

-- macro cite(file_id, line, ordinal, note): A piece of evidence, for a rule's `evidence` list. `ordinal` and `note` are
--   optional.
CREATE OR REPLACE MACRO cite(file_id, line, ordinal := NULL, note := NULL) AS
    {'file_id': file_id::INTEGER, 'line': line::INTEGER, 'ordinal': ordinal::INTEGER, 'note': note::VARCHAR};

-- macro ballot_span(pool, first_ballot, last_ballot): Ballots first to last of a pool, for a rule's `touches` list.
CREATE OR REPLACE MACRO ballot_span(pool, first_ballot, last_ballot) AS
    {'pool': pool::VARCHAR, 'first': first_ballot::BIGINT, 'last': last_ballot::BIGINT};

-- macro device_ballots(device_id, first_ballot, last_ballot): A `ballot_span` of one device's ballots, by their
--   `number` in `ballot_events`.
CREATE OR REPLACE MACRO device_ballots(device_id, first_ballot, last_ballot) AS
    ballot_span('device:' || device_id, first_ballot, last_ballot);

-- macro finding_of(rule, subject): Another rule's finding, for a rule's `accounts_for` list.
CREATE OR REPLACE MACRO finding_of(rule, subject) AS {'rule': rule::VARCHAR, 'subject': subject::VARCHAR};

-- macro contest_subject(contest_id, election_number): A contest as the subject of a finding. Ids may repeat from one
--   election to another.
CREATE OR REPLACE MACRO contest_subject(contest_id, election_number) AS
    contest_id || CASE WHEN election_number > 1 THEN ' (election ' || election_number || ')' ELSE '' END;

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
