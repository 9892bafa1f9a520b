-- What two spellings have in common, and how they sort.

-- macro id_key(id): What two spellings of one id have in common: no capitals, outer spaces or, in a number, leading
--   zeros.
CREATE OR REPLACE MACRO id_key(id) AS regexp_replace(lower(trim(id)), '^0+([0-9]+)$', '\1');

-- macro name_key(name): What two spellings of one name have in common: no capitals, accents, spaces, underscores, stops
--   or commas.
CREATE OR REPLACE MACRO name_key(name) AS regexp_replace(lower(strip_accents(name)), '[\s\pZ_.,]+', '', 'g');

-- macro person_key(name): What two spellings of a person's name have in common. The words may come in any order.
CREATE OR REPLACE MACRO person_key(name) AS
    array_to_string(list_sort(regexp_extract_all(lower(strip_accents(name)), '[\pL\pN]+')), ' ');

-- macro natural_order(id): Sorts ids as people do: 9 before 10, and A2 before A10.
CREATE OR REPLACE MACRO natural_order(id) AS list_transform(
    regexp_extract_all(lower(id), '\d+|\D+'),
    lambda run: CASE WHEN run[1] BETWEEN '0' AND '9' THEN lpad(ltrim(run, '0'), 20, '0') ELSE run END
);

-- macro equipment_family(type): `dre`, `scan-single` or `scan-batch` for a kind of device, or else NULL. The drafts and
--   version 1 of SP 1500-101 name the kinds differently.
CREATE OR REPLACE MACRO equipment_family(type) AS CASE
    WHEN type IN ('dre', 'electronic', 'electronic-cast', 'electronic-cast-paper') THEN 'dre'
    WHEN type IN ('scan-single', 'scan-precinct') THEN 'scan-single'
    WHEN type IN ('scan-batch', 'scan-central') THEN 'scan-batch' END;

-- macro may_be_alike(a, b): Whether equipment of two kinds may be the same. An unknown kind may be any.
CREATE OR REPLACE MACRO may_be_alike(a, b) AS coalesce(equipment_family(a) = equipment_family(b), true);

-- macro template_of(text): A message with its paths, ids and numbers masked, so that like messages group together.
CREATE OR REPLACE MACRO template_of(text) AS left(trim(regexp_replace(regexp_replace(regexp_replace(regexp_replace(
    text,
    '(^|[\s"''(=:])(/[\w.+-]+){2,}/?|\b[A-Za-z]:\\[^\s"]*', '\1<path>', 'g'),
    '\b\d+([.,:/-]\d+)*\b', '<n>', 'g'),
    '\b[\w-]*\d[\w-]*', '<id>', 'g'),
    '\s+', ' ', 'g')), 300);

CREATE OR REPLACE MACRO given_id(id) AS nullif(trim(id, E' \t\r\n'), '');

-- The words that tell one county's name from another's.
CREATE OR REPLACE MACRO place_words(name) AS list_filter(
    regexp_extract_all(replace(lower(strip_accents(name)), 'mc ', 'mc'), '[a-z]{3,}'),
    lambda word: word NOT IN ('county', 'parish', 'city', 'and', 'the', 'state'));

-- What a unit, and a choice of a contest, are known by in the parts of a results table.
CREATE OR REPLACE MACRO unit_key_of(id, name) AS name_key(id_key(coalesce(id, name)));

CREATE OR REPLACE MACRO vote_item(contest_id, choice_id) AS concat_ws(', ', contest_id, choice_id);
