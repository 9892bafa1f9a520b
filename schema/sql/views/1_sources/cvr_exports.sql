-- view cvr_exports: One row for each file, or whole export, of cast vote records.
-- .election: The election that it names.
-- .cards: Its cards. Of a file that overlaps another, only those that count in this one.
-- .ballot_basis: How ballots were told from cards: `stated`, `assumed` (nothing shows a second card), `estimated` or
--   `unknown`.
-- .may_lack_votes: It is cut short, or some of its marks are redacted, unread or contradicted by another file.
-- .same_as: Another file that holds the same records, and counts in its place.
CREATE OR REPLACE VIEW cvr_exports AS
SELECT file_id, election, cards::BIGINT AS cards, basis AS ballot_basis, is_cut OR lacks_votes AS may_lack_votes,
       original AS same_as
FROM tt_calc.cvr_files;
