-- view live_sessions: One row for each of `sessions` that is no test.
-- .like: sessions
CREATE OR REPLACE VIEW live_sessions AS FROM tt_calc.sessions WHERE NOT is_test;
