-- Macros for rules and queries. Those with a `-- macro` comment are public, and listed in docs/views.md.

-- Columns that mean the same in every view.
-- view *: Any view.
-- .file_id: The file that the row comes from. Join to `files`.
-- .line: The line of that file, from 1. In a capture it is the packet number, and in a workbook the row.
-- .ordinal: The event's place in its file, from 1. It is the only order that can be trusted.
-- .path: The file's path, relative to the folder that was ingested.
-- .device_id: The device, as its log spells it. NULL where the log does not say.
-- .unit_id: The reporting unit, such as a precinct. It is text, so leading zeros stay.
-- .unit_name: The reporting unit's name.
-- .manufacturer: The device's maker.
-- .model: The device's model.
-- .version: The device's software version.
-- .event_id: The vendor's code for the event.
-- .user_id: The user or role that the event names.
-- .media_id: The cartridge or card that the event names.
-- .disposition: The outcome as written: `success`, `failure`, `na`, `other`, or the vendor's own word.
-- .meaning: What happened, in vendor-neutral terms. NULL if unknown, or if the action failed.
-- .failed: The event records a failure.
-- .step: The event's place among its device's events that have a meaning, across all files, from 1.
-- .instant: `time_utc`, or `time_local` where no zone is known. Use it to compare and subtract times.
-- .clock: The time on a wall clock in the election's zone, or `time_local` where no zone is known. Use it for polling
--   hours.
-- .is_test: It belongs to a test: it is, or comes before, the device's last `cleared` ahead of the election.

-- macro cite(file_id, line, ordinal, note): A piece of evidence, for a rule's `evidence` list. `ordinal` and `note` are
--   optional.
CREATE OR REPLACE MACRO cite(file_id, line, ordinal := NULL, note := NULL) AS
    {'file_id': file_id::INTEGER, 'line': line::INTEGER, 'ordinal': ordinal::INTEGER, 'note': note::VARCHAR};

-- macro ballot_span(pool, first_ballot, last_ballot): Ballots first to last of a pool, for a rule's `touches` list.
CREATE OR REPLACE MACRO ballot_span(pool, first_ballot, last_ballot) AS
    {'pool': pool::VARCHAR, 'first': first_ballot::BIGINT, 'last': last_ballot::BIGINT};

-- macro device_ballots(device_id, first_ballot, last_ballot): A `ballot_span` of one device's ballots, by their
--   `number` in `ballot_events`.
CREATE OR REPLACE MACRO device_ballots(device_id, first_ballot, last_ballot) AS
    ballot_span('device:' || device_id, first_ballot, last_ballot);

-- macro finding_of(rule, subject): Another rule's finding, for a rule's `accounts_for` list.
CREATE OR REPLACE MACRO finding_of(rule, subject) AS {'rule': rule::VARCHAR, 'subject': subject::VARCHAR};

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

-- macro binomial_tail(k, n, p): P[X >= k] for X ~ Binomial(n, p). Terms more than ten standard deviations past both k
--   and the mean are left out, as they cannot change the sum.
CREATE OR REPLACE MACRO binomial_tail(k, n, p) AS CASE
    WHEN k <= 0 THEN 1.0::DOUBLE
    WHEN k > n OR p <= 0 THEN 0.0
    WHEN p >= 1 THEN 1.0
    ELSE least(1.0, list_sum(list_transform(
        range(k::BIGINT, least(n, greatest(k, n * p) + 10 * sqrt(n * p) + 30)::BIGINT + 1),
        lambda i: exp(lgamma(n + 1) - lgamma(i + 1) - lgamma(n - i + 1) + i * ln(p) + (n - i) * ln(1 - p))))) END;

-- macro id_key(id): What two spellings of one id have in common: no capitals, outer spaces or, in a number, leading
--   zeros.
CREATE OR REPLACE MACRO id_key(id) AS regexp_replace(lower(trim(id)), '^0+([0-9]+)$', '\1');

-- macro name_key(name): What two spellings of one name have in common: no capitals, accents, spaces, underscores, stops
--   or commas.
CREATE OR REPLACE MACRO name_key(name) AS regexp_replace(lower(strip_accents(name)), '[\s\pZ_.,]+', '', 'g');

-- macro person_key(name): What two spellings of a person's name have in common. The words may come in any order.
CREATE OR REPLACE MACRO person_key(name) AS
    array_to_string(list_sort(regexp_extract_all(lower(strip_accents(name)), '[\pL\pN]+')), ' ');

-- macro some_of(items, n): The first `n` of a list of texts, as a phrase that counts the rest. `n` is 3 unless given.
CREATE OR REPLACE MACRO some_of(items, n := 3) AS array_to_string(items[1:n], ', ')
    || CASE WHEN len(items) > n THEN ' and ' || thousands(len(items) - n) || ' more' ELSE '' END;

-- macro show_clock(t): A time of day, such as `19:00:00`.
CREATE OR REPLACE MACRO show_clock(t) AS strftime(t, '%H:%M:%S');

-- macro equipment_family(type): `dre`, `scan-single` or `scan-batch` for a kind of device, or else NULL. The drafts and
--   version 1 of SP 1500-101 name the kinds differently.
CREATE OR REPLACE MACRO equipment_family(type) AS CASE
    WHEN type IN ('dre', 'electronic', 'electronic-cast', 'electronic-cast-paper') THEN 'dre'
    WHEN type IN ('scan-single', 'scan-precinct') THEN 'scan-single'
    WHEN type IN ('scan-batch', 'scan-central') THEN 'scan-batch' END;

-- macro outlier_p(k, n, share, ratio): The chance of k or more of n events falling to something with a share of the
--   exposure, even if its true rate were `ratio` times that of the rest.
CREATE OR REPLACE MACRO outlier_p(k, n, share, ratio) AS CASE
    WHEN k <= n * share THEN 1.0 ELSE binomial_tail(k, n, ratio * share / (ratio * share + 1 - share)) END;

-- macro contest_subject(contest_id, election_number): A contest as the subject of a finding. Ids may repeat from one
--   election to another.
CREATE OR REPLACE MACRO contest_subject(contest_id, election_number) AS
    contest_id || CASE WHEN election_number > 1 THEN ' (election ' || election_number || ')' ELSE '' END;

-- macro is_or_are(n): The verb that goes with a count.
CREATE OR REPLACE MACRO is_or_are(n) AS CASE WHEN n = 1 THEN 'is' ELSE 'are' END;

-- macro natural_order(id): Sorts ids as people do: 9 before 10, and A2 before A10.
CREATE OR REPLACE MACRO natural_order(id) AS list_transform(
    regexp_extract_all(lower(id), '\d+|\D+'),
    lambda run: CASE WHEN run[1] BETWEEN '0' AND '9' THEN lpad(ltrim(run, '0'), 20, '0') ELSE run END
);

-- macro may_be_alike(a, b): Whether equipment of two kinds may be the same. An unknown kind may be any.
CREATE OR REPLACE MACRO may_be_alike(a, b) AS coalesce(equipment_family(a) = equipment_family(b), true);

-- macro template_of(text): A message with its paths, ids and numbers masked, so that like messages group together.
CREATE OR REPLACE MACRO template_of(text) AS left(trim(regexp_replace(regexp_replace(regexp_replace(regexp_replace(
    text,
    '(^|[\s"''(=:])(/[\w.+-]+){2,}/?|\b[A-Za-z]:\\[^\s"]*', '\1<path>', 'g'),
    '\b\d+([.,:/-]\d+)*\b', '<n>', 'g'),
    '\b[\w-]*\d[\w-]*', '<id>', 'g'),
    '\s+', ' ', 'g')), 300);
