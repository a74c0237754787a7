-- Null follows the server's locale in Discord. A server that is here already keeps English until it chooses.
ALTER TABLE servers ADD language text;
UPDATE servers SET language = 'en';

-- The language of the interaction that each of these answers.
ALTER TABLE invitations ADD language text NOT NULL DEFAULT 'en';
ALTER TABLE replies ADD language text NOT NULL DEFAULT 'en';
ALTER TABLE profile_codes ADD language text NOT NULL DEFAULT 'en';

-- For the DM, which may be about the member's last link.
ALTER TABLE notices ADD language text;

-- The language in which each member with a link last used the bot.
CREATE TABLE member_languages (
    user_id bigint PRIMARY KEY,
    language text NOT NULL
);

-- It goes with their last link, but only at the commit, so that the notice of that can still copy it.
CREATE FUNCTION forget_language() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM member_languages
    WHERE user_id = OLD.user_id AND NOT EXISTS (SELECT FROM proofs WHERE user_id = OLD.user_id);
    RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER proof_ended AFTER DELETE OR UPDATE OF user_id ON proofs
    DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION forget_language();
