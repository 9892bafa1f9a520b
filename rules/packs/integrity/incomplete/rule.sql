-- A file ends too early, or has places that could not be read.
WITH listed AS (
    SELECT file_id,
           count(*) AS places,
           bool_or(kind = 'cut') AS is_cut,
           rtrim(arg_min(message, (kind, line, message)), '.') AS first_cause,
           min_by(cite(file_id, line), (kind, line, message), 20) AS evidence
    FROM problems
    WHERE kind IN ('cut', 'unread')
    GROUP BY file_id
),
-- Past the limit on listed problems, one note counts the rest. In a case of release 0.1.0 it does not say
-- how many of them are unread, and the figure is NULL.
unlisted AS (
    SELECT file_id,
           try_cast(replace(regexp_extract(message, '\(([\d,]+) unread\)', 1), ',', '') AS BIGINT) AS places
    FROM problems
    WHERE kind = 'note' AND line IS NULL AND regexp_matches(message, '^[\d,]+ more are not listed')
),
damaged AS (
    SELECT path, status, records, is_cut, first_cause, evidence,
           listed.places + coalesce(unlisted.places, 0) AS places,
           unlisted.file_id IS NOT NULL AND unlisted.places IS NULL AS may_be_more
    FROM listed
    JOIN files USING (file_id)
    LEFT JOIN unlisted USING (file_id)
)
SELECT path AS subject,
       CASE WHEN status = 'rejected' THEN 'It could not be read: '
            WHEN is_cut THEN format('It could be read only as far as {}: ', counted(records, 'record'))
            ELSE format('{}{} in it could not be read. The first: ',
                        if(may_be_more, 'At least ', ''), counted(places, 'place'))
       END || first_cause || '.' AS summary,
       places AS count,
       evidence
FROM damaged
