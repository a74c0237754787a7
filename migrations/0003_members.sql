-- False until the bot has seen the member in the server since they shared the character.
ALTER TABLE shares ADD announced boolean NOT NULL DEFAULT true;

-- All that a server's staff may know: a server learns nothing of someone who is away. Every view
-- for staff reads this, and only the sync reads shared_characters.
CREATE VIEW visible_characters AS SELECT * FROM shared_characters WHERE NOT away;
