-- Figures and times in words.

-- macro thousands(n): A whole number with commas, such as `1,204`.
CREATE OR REPLACE MACRO thousands(n) AS format('{:,}', n::BIGINT);

-- macro counted(n, noun): A count and its noun, such as `1 ballot` or `1,204 ballots`. The plural adds an s.
CREATE OR REPLACE MACRO counted(n, noun) AS thousands(n) || ' ' || noun || CASE WHEN n = 1 THEN '' ELSE 's' END;

-- macro duration(seconds): The size of an interval in seconds, in words, whatever its sign.
CREATE OR REPLACE MACRO duration(seconds) AS CASE
    WHEN abs(seconds) < 1 AND seconds <> 0 THEN format('{:.2g} s', abs(seconds)::DOUBLE)
    WHEN abs(seconds) < 120 THEN round(abs(seconds))::BIGINT || ' s'
    WHEN abs(seconds) < 3570 THEN round(abs(seconds) / 60)::BIGINT || ' min'
    WHEN abs(seconds) < 172800 THEN round(abs(seconds) / 60)::BIGINT // 60 || ' h'
        || coalesce(' ' || nullif(round(abs(seconds) / 60)::BIGINT % 60, 0) || ' min', '')
    ELSE thousands(round(abs(seconds) / 86400)) || ' days' END;

-- macro show_time(t): A date and time, such as `2010-11-02 19:00:00`.
CREATE OR REPLACE MACRO show_time(t) AS strftime(t, '%Y-%m-%d %H:%M:%S');

-- macro show_clock(t): A time of day, such as `19:00:00`.
CREATE OR REPLACE MACRO show_clock(t) AS strftime(t, '%H:%M:%S');

-- macro show_time_on(t, day): A time in words: the clock alone if it falls on that day, and otherwise with its date.
CREATE OR REPLACE MACRO show_time_on(t, day) AS CASE WHEN t::DATE = day THEN show_clock(t) ELSE show_time(t) END;

-- macro some_of(items, n): The first `n` of a list of texts, as a phrase that counts the rest. `n` is 3 unless given.
CREATE OR REPLACE MACRO some_of(items, n := 3) AS array_to_string(items[1:n], ', ')
    || CASE WHEN len(items) > n THEN ' and ' || thousands(len(items) - n) || ' more' ELSE '' END;

-- macro is_or_are(n): The verb that goes with a count.
CREATE OR REPLACE MACRO is_or_are(n) AS CASE WHEN n = 1 THEN 'is' ELSE 'are' END;

-- macro fast_or_slow(error_seconds): The word for a clock's error, as `clock_checks` gives it.
CREATE OR REPLACE MACRO fast_or_slow(error_seconds) AS
    CASE WHEN error_seconds > 0 THEN 'fast' ELSE 'slow' END;

-- macro casts_on(device, n): A count of a device's casts: `26 ballots`, or `26 casts` where its log counts sheets.
CREATE OR REPLACE MACRO casts_on(device, n) AS
    counted(n, CASE WHEN device IN (SELECT counter.device_id FROM tt_calc.sheet_counters counter) THEN 'cast'
                    ELSE 'ballot' END);

-- macro say_difference(difference, reported, logged, uploaded): A difference between reported and logged ballots, as a
--   sentence.
CREATE OR REPLACE MACRO say_difference(difference, reported, logged, uploaded) AS concat(
    counted(abs(difference), 'ballot'), ' ', is_or_are(abs(difference)),
    CASE WHEN difference > 0 THEN ' explained by no log: ' ELSE ' missing from the results: ' END,
    thousands(reported), ' reported, ', thousands(logged), ' logged',
    ', ' || thousands(nullif(uploaded, 0)) || ' uploaded from other equipment', '.'
);

CREATE OR REPLACE MACRO narrowest_contests(contests, are_whole) AS nullif(some_of(list_transform(
    list_sort(list_transform(
        list_filter(contests, lambda c: (c.true_margin IS NOT NULL) = are_whole),
        lambda c: {'margin': coalesce(c.true_margin, c.margin), 'contest': c.contest})),
    lambda c: c.contest)), '');

-- macro say_reach(contests): The contests whose margins some ballots reach, as sentences. Each is a struct of contest,
--   margin and true_margin.
CREATE OR REPLACE MACRO say_reach(contests) AS nullif(concat_ws(' ',
    'That is at least the margin of ' || narrowest_contests(contests, true) || '.',
    'That is at least the margin in this county for ' || narrowest_contests(contests, false)
        || ', which says nothing of a contest that reaches beyond the county.'
), '');
