-- view comparisons: One row for each two `counts` of the same ballots, whatever their sources and level.
-- .like: counts
-- .source: The later of the two sources.
-- .ballots: Its count.
-- .earlier_source: The earlier.
-- .earlier_ballots: Its count. What it cleared is included if the later source has just that too.
-- .earlier_position: Its `position`.
-- .difference: `ballots` less `earlier_ballots`.
-- .status: `agrees`; `differs`; or `not checked`, if the lower of the two may be short.
-- .short_because: Why that one may be short.
-- .are_whole: Neither may be short.
CREATE TABLE tt_calc.comparisons AS
WITH pairs AS (
    SELECT level, key, b.source, b.ballots, a.source AS earlier_source,
           CASE WHEN b.ballots = a.ballots + a.cleared THEN b.ballots ELSE a.ballots END AS earlier_ballots,
           b.ballots - earlier_ballots AS difference,
           excuse(difference, a.short_because, b.short_because) AS short_because,
           a.is_whole AND b.is_whole AS are_whole, is_of_sheets, b.position, a.position AS earlier_position
    FROM tt_calc.counts a
    JOIN tt_calc.counts b USING (level, key, is_of_sheets)
    WHERE a.position < b.position
)
SELECT *, status_of(difference, short_because) AS status FROM pairs;
