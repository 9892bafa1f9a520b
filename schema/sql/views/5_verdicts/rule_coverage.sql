-- view rule_coverage: One row for each rule that looks at devices, each model, and each outcome among its devices.
-- .rule: The rule.
-- .model: The model, as in `device_abilities`.
-- .devices: How many of its devices the row is about.
-- .checked: The rule could have fired on them.
-- .reason: Why it could not.
CREATE OR REPLACE VIEW rule_coverage AS FROM tt_audit.coverage;
