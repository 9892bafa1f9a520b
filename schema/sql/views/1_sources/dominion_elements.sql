-- view dominion_elements: One row for each element of a Dominion election or results file, with every attribute.
-- .element: Its name, such as `area`, `office` or `cg`.
-- .inside_id: The id of the element around it.
-- .attributes: A JSON object as text, with names in lower case. With the json extension, use `attributes ->> 'bal'`.
CREATE OR REPLACE VIEW dominion_elements AS
FROM tt_raw.dominion_elements;
