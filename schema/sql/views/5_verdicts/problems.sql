-- view problems: One row for each fault or oddity met in reading a file.
-- .line: Where it is. NULL if it concerns the whole file.
-- .message: The cause. What it quotes from a line of one of the `private_files` reads `[withheld]`.
-- .kind: `note` (the file stays ok), `violation` (of its schema), `unread` (a line or value) or `cut` (reading stopped
--   here).
CREATE OR REPLACE VIEW problems AS
SELECT file_id, nullif(line, 0) AS line,
       CASE WHEN line > 0 AND file_id IN (SELECT file_id FROM tt_calc.private_files) THEN without_quotations(message)
            ELSE message END AS message,
       kind
FROM tt_raw.problems
UNION ALL
SELECT file_id, nullif(line, 0), message, 'note' FROM (FROM tt_calc.notes_on_*);
