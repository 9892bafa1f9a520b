-- What must not be shown.

-- macro secrets_in(text): A list of the places where a text seems to give a voter's identity, a selection or a
--   password, each as its first few characters. It is empty or NULL if there is none. It goes by wording alone.
CREATE OR REPLACE MACRO secrets_in(text) AS
-- A quick search spares most texts the slower ones.
CASE WHEN regexp_matches(text, '(?i)vote|ssn|selection|choice|passw|pwd|passcode|pin|\d-\d\d-\d{4}')
THEN regexp_extract_all(
    -- Take out the values that give nothing away: masks, and words such as "accepted".
    regexp_replace(text,
        '(?i)[:=#]\s*"?([*x#]{3,}|<?\[?(redacted|hidden|removed)'
        || '|(ok|yes|no|true|false|null|none|accepted|rejected'
        || '|valid|invalid|correct|incorrect|failed|success|required|changed)\b)', ' ', 'g'),
    -- A label with a value after it, such as "password=abc".
    '(?i)\b(voter[ _-]?(id|name|number|no|registration)|ssn|selections?|choices?|votes?[ _-]?for'
    || '|password|passwd|pwd|passcode|pin)"?\s*[:=#]\s*"?[^\s"]'
    -- A vote in words.
    || '|\bvoted for \w'
    -- A voter's number.
    || '|\bvoter (id |#)?\d{5,}'
    -- A Social Security number.
    || '|\b\d{3}-\d\d-\d{4}\b')
END;

-- macro without_plain_words(text): A text less its short numbers and the words that equipment commonly logs. None of
--   those words is a person's name.
CREATE OR REPLACE MACRO without_plain_words(text) AS regexp_replace(text,
    '(?i)\b(?:\d{1,3}|a|an|and|as|at|by|for|from|has|in|is|no|not|of|off|on|or|out|the|to|up|was|with'
    || '|(?:accept|reject|insert|eject|print|record|start|open|add|edit|sign|spoil|select|check|cast|present|return'
    || '|request|assist|end|fail|confirm|review|wait|load|count|report|connect|disconnect|abandon|search)(?:s|ed|ing)?'
    || '|(?:clos|issu|remov|activat|complet|requir|enabl|disabl|sav|updat|creat|chang|vot)(?:e|es|ed|ing)'
    || '|(?:voter|elector|ballot|poll|session|card|device|machine|scanner|screen|button|error|number|counter|worker'
    || '|password|login|logout|checkin|lookup|election|precinct|selection|result|total|message|system|book|group)s?'
    || '|cancel|cancell?ed|cancell?ing|tapped|fled|fleeing|next|blank|overvoted|undervoted|provisional|registered'
    || '|registration|identification|assistance|navigation|method|table|other|id|vbm|mode|ok|success|successful'
    || '|successfully|startup|shutdown|power|zero|test|audio|accessible|paper|language|timeout|none|withheld)\b',
    '', 'g');

-- macro is_plain(text): Whether a text is made only of those words and numbers, and so can name nobody.
CREATE OR REPLACE MACRO is_plain(text) AS NOT regexp_matches(without_plain_words(text), '[\pL\pN]');

-- macro shown_text(text): What may be shown of a text from a file that may name voters: all of it, or `[withheld]`.
CREATE OR REPLACE MACRO shown_text(text) AS CASE WHEN NOT is_plain(text) THEN '[withheld]' ELSE text END;

-- macro shown_code(text): The same for an id or a code, which is also shown if it has no space or comma.
CREATE OR REPLACE MACRO shown_code(text) AS
CASE WHEN regexp_matches(text, '[\s\pZ,]') THEN shown_text(text) ELSE text END;

-- macro speaks_of_voters(text, is_of_machine): Whether a log's text shows that the log may name voters. A voting
--   machine's own log often has the word "voter", so there it takes a check-in, or a name after that word.
CREATE OR REPLACE MACRO speaks_of_voters(text, is_of_machine) AS
CASE WHEN regexp_matches(text, '(?i)(\b|_)(check(ed)?[_-]?ins?|checked in)(\b|_)') THEN true
     WHEN regexp_matches(text, '(?i)poll[ _-]?(book|pad)') AND NOT is_of_machine THEN true
     WHEN NOT regexp_matches(text, '(?i)voter|(\b|_)electors?(\b|_)|registrant|\bcheck in\b') THEN false
     WHEN is_of_machine
     THEN regexp_matches(without_plain_words(regexp_replace(text, '(?i)\b(voter|elector)( name)?\b', chr(1), 'g')),
                         '\x01[\s:=#-]*["'']?\p{Lu}\pL+,? \p{Lu}\pL')
     ELSE NOT is_plain(text) END;

-- macro without_quotations(message): A problem's message, less what it quotes from the file. A sheet's name stays, as
--   does a table's delimiter.
CREATE OR REPLACE MACRO without_quotations(message) AS replace(regexp_replace(
    regexp_replace(message, '(the sheet )"([^"]*)"|(holds )"([,;|]|\\t)"', '\1\3' || chr(1) || '\2\4' || chr(1), 'g'),
    '"(?:[^"\\]|\\.)*(?:"|$)', '[withheld]', 'g'), chr(1), '"');
