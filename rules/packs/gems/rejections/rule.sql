-- A batch had more ballots rejected than chance explains, beside the other batches.
WITH tested AS (
    -- Among many batches one will stand out by chance, so p is multiplied by the number tested.
    SELECT *, outlier_p(affected, all_affected, ballots / all_ballots, $ratio) * peers AS p
    FROM gems_batch_rates
    WHERE trouble = 'rejected'
)
SELECT batch AS subject, affected AS count, affected AS ballots,
       format('{} of its {} were rejected, against {} of {} in other batches (adjusted p = {:.1g}).',
              thousands(affected), counted(tested.ballots, 'ballot'),
              thousands(all_affected - affected), thousands(all_ballots - tested.ballots), p) AS summary,
       file_id, packet AS line
FROM tested
WHERE p < $alpha
