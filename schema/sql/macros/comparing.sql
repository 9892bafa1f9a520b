-- How any two counts are compared. A count that may be short shows nothing by being the lower of two.

-- Why a count may be short: the kind of record to ask for, as `record_requests` has it, and the same in words.
CREATE OR REPLACE MACRO lack(record, words) AS {'record': record, 'words': words};

-- The reason that excuses a difference, which is the later count less the earlier. NULL if there is none.
CREATE OR REPLACE MACRO excuse(difference, earlier_reason, later_reason) AS
    CASE WHEN difference > 0 THEN earlier_reason WHEN difference < 0 THEN later_reason END;

CREATE OR REPLACE MACRO status_of(difference, reason) AS
    CASE WHEN reason IS NOT NULL THEN 'not checked' WHEN difference = 0 THEN 'agrees' ELSE 'differs' END;
