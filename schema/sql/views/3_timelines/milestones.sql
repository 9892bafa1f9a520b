-- view milestones: One row for each event of `timeline` but a `ballot_cast`. It is small, and quick to query.
-- .ballots: The device's ballots before this event, tests not counted.
-- hides: device_key, place
CREATE TABLE tt_calc.milestones AS FROM tt_calc.timeline WHERE meaning <> 'ballot_cast';
