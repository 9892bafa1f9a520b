-- view administrators: One row for each user or role that may set a clock.
-- .user_id: The user or role, as the election file spells it.
CREATE OR REPLACE VIEW administrators AS FROM tt_calc.administrators;
