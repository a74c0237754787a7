-- What was last seen of a character decides whether an unknown answer keeps a role.

ALTER TABLE rules ADD made_at timestamptz NOT NULL DEFAULT now();

ALTER TABLE characters ADD clears_read_at timestamptz, ADD last_region jsonb;
-- The rules that exist date from now, and what has been read so far goes on counting for them.
UPDATE characters SET clears_read_at = now() WHERE clears_read;

-- It named every column of `characters`, and so kept any from being dropped.
CREATE OR REPLACE VIEW shared_characters AS
SELECT s.server_id, s.user_id, s.lodestone_id, s.shared_at, s.chosen_at, s.away,
       c.name, c.world, c.datacenter, c.region, c.avatar_url,
       EXISTS (SELECT FROM blocks b WHERE (b.server_id, b.lodestone_id) = (s.server_id, s.lodestone_id)) OR m.member_blocked AS blocked,
       m.member_blocked, c.portrait_url
FROM shares s,
     LATERAL (SELECT name, world, datacenter, region, avatar_url, portrait_url FROM proofs p JOIN characters USING (lodestone_id)
              WHERE (p.lodestone_id, p.user_id) = (s.lodestone_id, s.user_id) LIMIT 1) c,
     LATERAL (SELECT (SELECT blocks_reach_members FROM servers WHERE id = s.server_id)
                     AND EXISTS (SELECT FROM reached_members r WHERE (r.server_id, r.user_id) = (s.server_id, s.user_id)) AS member_blocked) m;
ALTER TABLE characters DROP clears_read;

-- A character that moved to an unknown place kept its region's role, which is all that says where it was.
UPDATE characters c SET last_region = (
    SELECT jsonb_path_query_first(requirement, '$.**.character[*].region')
    FROM proofs p JOIN shares s USING (user_id, lodestone_id)
    JOIN ledger l ON (l.server_id, l.user_id) = (s.server_id, s.user_id) AND removal IS NULL
    JOIN rules r ON (r.server_id, r.role_id) = (l.server_id, l.role_id)
    WHERE p.lodestone_id = c.lodestone_id AND requirement @? '$.**.character[*].region' LIMIT 1
) WHERE region IS NULL;

-- For a vouch whose profile has gone private: the levels that its server saw until then.
ALTER TABLE proofs ADD vouched_levels jsonb;
-- The read that makes a vouch comes a moment before it.
UPDATE proofs p SET vouched_levels = profile -> 'levels' FROM characters c
WHERE c.lodestone_id = p.lodestone_id AND server_id IS NOT NULL AND NOT profile_is_public
  AND coalesce(profile_seen_at > verified_at - interval '1 minute', true);

CREATE OR REPLACE FUNCTION character_details(character_id bigint, server bigint) RETURNS jsonb LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    vouch proofs;
    vouched boolean;
BEGIN
    SELECT * INTO vouch FROM proofs WHERE server_id = server AND lodestone_id = character_id;
    vouched := FOUND;
    RETURN (
        SELECT jsonb_build_object(
            'vouched', vouched,
            'profile', CASE WHEN NOT vouched OR profile_is_public THEN profile END,
            'profile_state', profile_state,
            'last_levels', coalesce(vouch.vouched_levels, '{}'),
            'last_region', last_region,
            'title', title,
            'clears', jsonb_build_object(
                'seen', ARRAY(SELECT unnest(CASE WHEN vouched THEN vouch.vouched_clears ELSE characters.clears END)
                              INTERSECT SELECT unnest(r.clears) FROM rules r WHERE server_id = server AND r.clears <> '{}'),
                'state', clears_state,
                'read_at', CASE WHEN NOT vouched OR vouch.vouched_clears_read THEN clears_read_at END),
            'being_read', EXISTS (SELECT FROM page_reads WHERE lodestone_id = character_id),
            'lodestone_down', profile_state IS NULL AND EXISTS (SELECT FROM lodestone WHERE trouble IS NOT NULL),
            'memberships', CASE WHEN vouched THEN jsonb_path_query_array(memberships(character_id, server), '$[*] ? (@.named == true)')
                                ELSE memberships(character_id, server) END)
        FROM characters WHERE lodestone_id = character_id
    );
END $$;

-- Staff have the last word.

-- NULL while the role is held, as far as is known. Otherwise when it may be given again.
ALTER TABLE ledger ADD repair_at timestamptz;
-- A write that was under way at the upgrade has nothing to wait for.
UPDATE ledger SET repair_at = 'epoch' WHERE (server_id, user_id) IN (SELECT server_id, user_id FROM backlog);

CREATE TABLE withheld_roles (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id   bigint NOT NULL,
    role_id   bigint NOT NULL,
    since     timestamptz NOT NULL,
    -- The role that the member gained as they lost this one. NULL if a person just took it.
    jail_role bigint,
    PRIMARY KEY (server_id, user_id, role_id)
);
CREATE INDEX withheld_roles_by_user ON withheld_roles (user_id);

-- The last few seconds of changes to a member's roles, each of which may be half of a jail.
CREATE TABLE recent_role_changes (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id   bigint NOT NULL,
    role_id   bigint NOT NULL,
    gained    boolean NOT NULL,
    at        timestamptz NOT NULL,
    PRIMARY KEY (server_id, user_id, role_id)
);

-- Only in a server whose audit log the bot cannot read. An event has a member's roles, and not what changed.
CREATE TABLE seen_roles (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id   bigint NOT NULL,
    roles     bigint[] NOT NULL,
    seen_at   timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (server_id, user_id)
);
CREATE INDEX seen_roles_by_user ON seen_roles (user_id);

-- The ID that Discord would give to something made at this time.
CREATE FUNCTION snowflake_at(moment timestamptz) RETURNS bigint LANGUAGE sql IMMUTABLE
AS $$ SELECT ((extract(epoch FROM moment) * 1000)::bigint - 1420070400000) << 22 $$;

-- How far each server's audit log has been read.
CREATE TABLE audit_logs (
    server_id bigint PRIMARY KEY REFERENCES servers ON DELETE CASCADE,
    read_to   bigint NOT NULL DEFAULT snowflake_at(now()),
    -- How many times a read has been asked for since the last one began.
    requests  integer NOT NULL DEFAULT 0
);
INSERT INTO audit_logs SELECT id FROM servers;

-- One table for all that waits for a confirm. What was waiting lapses, and its button says to run the command again.

DROP TABLE proposed_rules, proposed_texts, setups;
CREATE TABLE proposals (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id  bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    content    jsonb NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX proposals_by_server ON proposals (server_id, id);
