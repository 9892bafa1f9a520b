-- The whole count was taken out after the election began, and made again.
SELECT coalesce(device_id, 'unknown') AS subject,
       CASE WHEN first_count > final_count THEN 'count' END AS bearing,
       CASE WHEN first_count > final_count THEN first_count - final_count ELSE final_count END AS ballots,
       concat('The ballots were counted a second time: ', thousands(first_count), ' were taken out',
              ' on ' || emptied_at::DATE, ', and ', thousands(second_count), ' loaded again. The total ends at ',
              thousands(final_count), '.') AS summary,
       evidence
FROM second_counts
