-- What a character is like, once per Lodestone ID, however many proofs refer to it.
CREATE TABLE characters (
    lodestone_id bigint PRIMARY KEY,
    name text NOT NULL,
    world text NOT NULL,
    datacenter text NOT NULL,
    region text,
    avatar_url text,
    -- Who said so, and when it was true.
    source text NOT NULL,
    observed_at timestamptz NOT NULL
);
INSERT INTO characters
SELECT DISTINCT ON (lodestone_id) lodestone_id, name, world, datacenter, region, avatar_url, provider, changed_at
FROM links ORDER BY lodestone_id, changed_at DESC, provider;

-- Whose a character is. The provider's columns are null in a proof that has no grant.
CREATE TABLE proofs (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    user_id bigint NOT NULL,
    lodestone_id bigint NOT NULL REFERENCES characters ON DELETE CASCADE,
    verified_at timestamptz,
    provider text,
    persistent_key text,
    grant_id bigint REFERENCES grants ON DELETE CASCADE,
    -- The provider's copy as last read, and its date. Rules never read it: it shows what is news.
    provider_copy jsonb,
    copied_at timestamptz,
    -- The latest request to update the copy: when, the copy's date at the time, and the answer.
    update_asked_at timestamptz,
    update_asked_about timestamptz,
    update_answer text CHECK (update_answer IN ('queued', 'fresh', 'refused', 'failed')),
    CHECK (num_nulls(provider, persistent_key, grant_id, provider_copy) IN (0, 4)),
    UNIQUE (provider, persistent_key),
    UNIQUE (lodestone_id, provider)
);
INSERT INTO proofs (user_id, lodestone_id, verified_at, provider, persistent_key, grant_id, copied_at,
                    update_asked_at, update_asked_about, update_answer, provider_copy)
SELECT user_id, lodestone_id, verified_at, provider, persistent_key, grant_id, copied_at,
       update_asked_at, update_asked_about, update_answer,
       jsonb_build_object('id', lodestone_id, 'name', name, 'world', world, 'datacenter', datacenter,
                          'avatar_url', avatar_url,
                          'region', '{"na": "north_america", "eu": "europe", "jp": "japan", "oc": "oceania"}'::jsonb -> region)
FROM links ORDER BY grant_id;
CREATE INDEX proofs_by_grant ON proofs (grant_id);
CREATE INDEX proofs_by_user ON proofs (user_id);

-- Facts go with the last proof, however that is deleted.
CREATE FUNCTION forget_unproved_character() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM characters WHERE lodestone_id = OLD.lodestone_id
        AND NOT EXISTS (SELECT FROM proofs WHERE lodestone_id = OLD.lodestone_id);
    RETURN NULL;
END $$;
CREATE TRIGGER proof_deleted AFTER DELETE ON proofs FOR EACH ROW EXECUTE FUNCTION forget_unproved_character();

DROP VIEW visible_characters, shared_characters;
DROP TABLE links;

-- Each share that a proof stands behind, with its character.
CREATE VIEW shared_characters AS
SELECT s.server_id, s.user_id, s.lodestone_id, s.shared_at, s.chosen_at, s.away,
       c.name, c.world, c.datacenter, c.region, c.avatar_url,
       EXISTS (
           SELECT FROM blocks b WHERE b.server_id = s.server_id AND b.lodestone_id = s.lodestone_id
       ) AS blocked
FROM shares s
CROSS JOIN LATERAL (
    SELECT c.* FROM proofs p JOIN characters c USING (lodestone_id)
    WHERE p.lodestone_id = s.lodestone_id AND p.user_id = s.user_id LIMIT 1
) c;

-- All that a server's staff may know: a server learns nothing of someone who is away.
CREATE VIEW visible_characters AS SELECT * FROM shared_characters WHERE NOT away;

-- A rule's `Requirement`, in place of one kind and one value.
ALTER TABLE rules ADD requirement jsonb;
UPDATE rules SET requirement = CASE kind
    WHEN 'unverified' THEN '"no_character"'
    WHEN 'verified' THEN '{"character": []}'
    ELSE jsonb_build_object('character', jsonb_build_array(jsonb_build_object(kind, CASE kind
        WHEN 'region' THEN '{"na": "north_america", "eu": "europe", "jp": "japan", "oc": "oceania"}'::jsonb ->> value
        ELSE value
    END)))
END;
ALTER TABLE rules ALTER requirement SET NOT NULL, DROP kind, DROP value;
CREATE UNIQUE INDEX rules_once ON rules (server_id, role_id, lower(replace(requirement::text, ' ', '')));

-- Rules that wait for an admin to press a button, which has no room for them.
CREATE TABLE proposed_rules (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    role_id bigint NOT NULL,
    requirement jsonb NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);

-- A `Removal`: why the role is to go, if nothing else earns it.
ALTER TABLE ledger ADD removal jsonb;

-- Messages are typed values, and are put into words when they are sent. Text stays text.
ALTER TABLE notices ALTER content TYPE jsonb USING jsonb_build_object('text', content);
ALTER TABLE log_entries ALTER content TYPE jsonb USING jsonb_build_object('text', content);
ALTER TABLE replies ALTER content TYPE jsonb
    USING CASE WHEN content IS NOT NULL THEN jsonb_build_object('text', content) END;
ALTER TABLE providers ALTER failure TYPE jsonb
    USING CASE WHEN failure IS NOT NULL THEN jsonb_build_object('text', failure) END;
