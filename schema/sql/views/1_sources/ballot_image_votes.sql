-- view ballot_image_votes: One row for each choice in a listing of ballot images, totalled over the whole file.
-- .contest: The contest, as the listing names it.
-- .choice_id: The listing's number for the choice.
-- .choice: The choice.
-- .votes: How many images show it.
CREATE OR REPLACE VIEW ballot_image_votes AS FROM tt_raw.image_votes;
