-- view signatures: One row for each XML signature.
-- .status: `trusted` (valid under a certificate given with --trust), `unknown_key`, `broken` or `unsupported`.
-- .signer: The subject of the certificate that it carries.
-- .detail: Why it has that status.
CREATE OR REPLACE VIEW signatures AS FROM tt_raw.signatures;
