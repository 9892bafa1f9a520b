-- view gems_repeats: One row for each batch that shares with an earlier one a run of identical ballots, forward or
--   reversed, that is too long for chance. A run of 8, 16, 32 or 64 counts if the product of its ballots' frequencies
--   in the whole count is under 0.001 / (2 N²), for N ballots. A ballot that equals its neighbour adds nothing, so
--   sorted decks do not match.
-- .batch_id: The later batch.
-- .earlier_batch_id: The earlier.
-- .packet: Where the run starts in the later batch.
-- .earlier_packet: Where it starts in the earlier.
-- .ballots: The later batch's ballots from the first such run to the end of the last.
-- .is_reversed: The deck was in the opposite order.
CREATE OR REPLACE VIEW gems_repeats AS
WITH ballots AS MATERIALIZED (
    SELECT batch_id, packet, hash(card, data) AS pattern,
           row_number() OVER (PARTITION BY batch_id ORDER BY position) AS n
    FROM tt_calc.gems_ballots
    WHERE accepted
), patterns AS (
    SELECT pattern, count(*) AS alike FROM ballots GROUP BY pattern
), neighbours AS (
    -- The rarer a ballot's pattern, the greater the surprise of meeting it again.
    SELECT batch_id, packet, n, pattern, lead(pattern) OVER deck AS next,
           CASE WHEN pattern = lead(pattern) OVER deck THEN 0
                ELSE ln((SELECT count(*) FROM ballots) / alike) END AS surprise
    FROM ballots
    JOIN patterns USING (pattern)
    WINDOW deck AS (PARTITION BY batch_id ORDER BY n)
), running_sums AS (
    -- A run is known by the sum of the hashes of its neighbouring pairs, taken either way round.
    SELECT batch_id, packet, n, next,
           sum(hash(pattern, next) >> 24) OVER deck::BIGINT - (hash(pattern, next) >> 24)::BIGINT AS forward,
           sum(hash(next, pattern) >> 24) OVER deck::BIGINT - (hash(next, pattern) >> 24)::BIGINT AS backward,
           sum(surprise) OVER deck - surprise AS surprise
    FROM neighbours
    WINDOW deck AS (PARTITION BY batch_id ORDER BY n ROWS UNBOUNDED PRECEDING)
), spans AS (
    -- Each end is the last ballot of a run that starts here. Its fields have names, which DuckDB 1.5.1 needs.
    SELECT batch_id, packet, n, forward, backward, surprise,
           (SELECT ln(2000 * pow(count(*) + 1, 2)) FROM ballots) AS enough,
           lead(struct_pack(length := 8, forward, backward, surprise), 7) OVER deck AS end_8,
           lead(struct_pack(length := 16, forward, backward, surprise), 15) OVER deck AS end_16,
           lead(struct_pack(length := 32, forward, backward, surprise), 31) OVER deck AS end_32,
           lead(struct_pack(length := 64, forward, backward, surprise), 63) OVER deck AS end_64
    FROM running_sums
    WINDOW deck AS (PARTITION BY batch_id ORDER BY n)
), shortest_spans AS (
    SELECT *, CASE WHEN end_8.surprise - surprise > enough THEN end_8
                   WHEN end_16.surprise - surprise > enough THEN end_16
                   WHEN end_32.surprise - surprise > enough THEN end_32
                   WHEN end_64.surprise - surprise > enough THEN end_64 END AS last
    FROM spans
), runs AS MATERIALIZED (
    SELECT batch_id, packet, n, last.length AS length,
           last.forward - forward AS forward, last.backward - backward AS backward
    FROM shortest_spans
    WHERE last IS NOT NULL
), shared_keys AS (
    SELECT least(forward, backward) AS key FROM runs GROUP BY key HAVING min(batch_id) < max(batch_id)
), shared_runs AS (
    FROM runs WHERE least(forward, backward) IN (FROM shared_keys)
), first_runs AS (
    -- Each is set beside the first batch that has it, and the first committed one, so that many copies make few pairs.
    SELECT shared_runs.*
    FROM shared_runs
    JOIN tt_calc.gems_batches USING (batch_id)
    QUALIFY row_number() OVER (PARTITION BY least(forward, backward), state ORDER BY batch_id, n) <= 2
), matches AS (
    SELECT later.batch_id, later.packet, later.n, later.length,
           first.batch_id AS earlier_batch_id, first.packet AS earlier_packet,
           later.forward <> first.forward AS is_reversed
    FROM shared_runs later
    JOIN first_runs first
      ON least(later.forward, later.backward) = least(first.forward, first.backward)
     AND first.batch_id < later.batch_id
)
SELECT batch_id, earlier_batch_id, min(packet) AS packet, min(earlier_packet) AS earlier_packet,
       (max(n + length) - min(n))::BIGINT AS ballots, bool_and(is_reversed) AS is_reversed
FROM matches
GROUP BY ALL;
