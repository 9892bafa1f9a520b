-- view rule_parameters: One row for each parameter of each rule in the last audit.
-- .rule: The rule.
-- .name: The parameter.
-- .value: The value that it ran with, as text.
-- .is_default: The election file does not set it.
CREATE OR REPLACE VIEW rule_parameters AS FROM tt_audit.parameters;
