-- What was last seen of a character decides whether an unknown answer keeps a role.

ALTER TABLE rules ADD made_at timestamptz NOT NULL DEFAULT now();

ALTER TABLE characters ADD clears_read_at timestamptz, ADD last_region jsonb;
-- The rules that exist date from now, and what has been read so far goes on counting for them.
UPDATE characters SET clears_read_at = now() WHERE clears_read;

-- `blocked` is the character's own block. The bot works out whom that reaches.
DROP VIEW visible_characters, shared_characters, reached_members;
CREATE VIEW shared_characters AS
SELECT s.server_id, s.user_id, s.lodestone_id, s.shared_at, s.chosen_at, s.away,
       c.name, c.world, c.datacenter, c.region, c.avatar_url, c.portrait_url,
       EXISTS (SELECT FROM blocks b WHERE (b.server_id, b.lodestone_id) = (s.server_id, s.lodestone_id)) AS blocked
FROM shares s,
     LATERAL (SELECT name, world, datacenter, region, avatar_url, portrait_url FROM proofs p JOIN characters USING (lodestone_id)
              WHERE (p.lodestone_id, p.user_id) = (s.lodestone_id, s.user_id) LIMIT 1) c;
CREATE VIEW visible_characters AS SELECT * FROM shared_characters WHERE NOT away;
ALTER TABLE characters DROP clears_read;

-- A character that moved to an unknown place kept its region's role, which is all that says where it was.
UPDATE characters c SET last_region = (
    SELECT jsonb_path_query_first(requirement, '$.**.character[*].region')
    FROM proofs p JOIN shares s USING (user_id, lodestone_id)
    JOIN ledger l ON (l.server_id, l.user_id) = (s.server_id, s.user_id) AND removal IS NULL
    JOIN rules r ON (r.server_id, r.role_id) = (l.server_id, l.role_id)
    WHERE p.lodestone_id = c.lodestone_id AND requirement @? '$.**.character[*].region' LIMIT 1
) WHERE region IS NULL;

-- One view of a character. What the Lodestone shows for another server may have been opened for that server alone,
-- so a vouch has facts of its own, from the reads that were made for it.
CREATE TABLE vouch_facts (
    proof_id           bigint PRIMARY KEY REFERENCES proofs ON DELETE CASCADE,
    profile            jsonb,
    profile_state      text,
    title              text,
    profile_checked_at timestamptz NOT NULL DEFAULT 'epoch',
    clears             integer[] NOT NULL DEFAULT '{}',
    clears_state       text,
    clears_read_at     timestamptz,
    clears_checked_at  timestamptz NOT NULL DEFAULT 'epoch'
);
INSERT INTO vouch_facts
-- The read that makes a vouch comes a moment before it.
SELECT id, CASE WHEN profile_is_public OR coalesce(profile_seen_at > verified_at - interval '1 minute', true) THEN profile END,
       profile_state, title, profile_checked_at,
       ARRAY(SELECT unnest(vouched_clears) INTERSECT SELECT unnest(r.clears) FROM rules r WHERE r.server_id = p.server_id),
       clears_state, CASE WHEN vouched_clears_read THEN now() END, greatest(clears_checked_at, CASE WHEN vouched_clears_read THEN now() END)
FROM proofs p JOIN characters USING (lodestone_id) WHERE server_id IS NOT NULL;
ALTER TABLE proofs DROP vouched_clears, DROP vouched_clears_read;
ALTER TABLE characters DROP profile_is_public;

-- When each vouch's pages were last asked for. Achievements have no time while its server has no rule for a clear,
-- and are overdue after a new one.
CREATE VIEW vouch_reads AS
SELECT proof_id, lodestone_id, server_id, user_id, profile_checked_at,
       (SELECT CASE WHEN max(made_at) > clears_checked_at THEN least('epoch', clears_checked_at) WHEN count(*) > 0 THEN clears_checked_at END
        FROM rules r WHERE r.server_id = p.server_id AND r.clears <> '{}') AS clears_checked_at
FROM proofs p JOIN vouch_facts ON proof_id = id;

-- A vouch keeps a character's name and world, and nothing that was read for somebody's proof.
CREATE OR REPLACE FUNCTION forget_unproved_character() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NOT EXISTS (SELECT FROM proofs WHERE lodestone_id = OLD.lodestone_id) THEN
        DELETE FROM characters WHERE lodestone_id = OLD.lodestone_id;
    ELSIF OLD.server_id IS NULL AND NOT EXISTS (SELECT FROM proofs WHERE lodestone_id = OLD.lodestone_id AND server_id IS NULL) THEN
        UPDATE characters SET profile = NULL, profile_seen_at = NULL, title = NULL, clears = '{}', clears_state = NULL, clears_read_at = NULL
        WHERE lodestone_id = OLD.lodestone_id;
    END IF;
    RETURN NULL;
END $$;
UPDATE characters c SET clears = '{}', clears_state = NULL, clears_read_at = NULL
WHERE NOT EXISTS (SELECT FROM proofs WHERE lodestone_id = c.lodestone_id AND server_id IS NULL);

-- A character's `Details` as one server may see them, given how it is proved there. With no server, as its prover may.
CREATE OR REPLACE FUNCTION character_details(character_id bigint, server bigint) RETURNS jsonb LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    facts record;
    vouched boolean;
BEGIN
    SELECT profile, profile_state, title, clears, clears_state, clears_read_at, user_id INTO facts
    FROM proofs JOIN vouch_facts ON proof_id = id WHERE server_id = server AND lodestone_id = character_id;
    vouched := FOUND;
    IF NOT vouched THEN
        SELECT profile, profile_state, title, clears, clears_state, clears_read_at, NULL::bigint AS user_id INTO facts
        FROM characters WHERE lodestone_id = character_id;
    END IF;
    RETURN jsonb_build_object(
        'vouched', vouched,
        'profile', facts.profile,
        'profile_state', facts.profile_state,
        'last_region', (SELECT last_region FROM characters WHERE lodestone_id = character_id),
        'title', facts.title,
        'clears', jsonb_build_object(
            'seen', ARRAY(SELECT unnest(facts.clears)
                          INTERSECT SELECT unnest(r.clears) FROM rules r WHERE server_id = server AND r.clears <> '{}'),
            'state', facts.clears_state,
            'read_at', facts.clears_read_at),
        'being_read', EXISTS (SELECT FROM page_reads WHERE lodestone_id = character_id
                              AND (NOT vouched OR coalesce(server_id = server, user_id = facts.user_id))),
        'lodestone_down', facts.profile_state IS NULL AND EXISTS (SELECT FROM lodestone WHERE trouble IS NOT NULL),
        'memberships', CASE WHEN vouched THEN jsonb_path_query_array(memberships(character_id, server), '$[*] ? (@.named == true)')
                            ELSE memberships(character_id, server) END);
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

-- Bans.

-- Servers that are here already keep what they have.
ALTER TABLE servers ALTER settings SET DEFAULT '{"block_on_ban": true}';

-- A block that was stored without a rank or a reach gets a ban's, whose reach is the lowest role that can ban.
UPDATE blocks SET rank = '{"holder": "everyone"}' WHERE rank = '"unranked"';
UPDATE blocks SET reach = coalesce((
    SELECT jsonb_build_object('role', jsonb_build_object('id', id::bigint, 'position', role -> 'position'))
    FROM (SELECT layout FROM servers WHERE servers.id = server_id) s, jsonb_each(layout -> 'roles') roles (id, role)
    -- Ban Members is 4, and Administrator 8.
    WHERE role -> 'managed' = 'false'
      AND ((role ->> 'permissions')::bigint | coalesce((layout #>> ARRAY['roles', layout ->> 'everyone', 'permissions'])::bigint, 0)) & 12 <> 0
    ORDER BY role -> 'position', id::bigint DESC LIMIT 1
), '"owner"') WHERE reach IS NULL;
ALTER TABLE blocks ALTER rank DROP DEFAULT, ALTER reach SET NOT NULL;

-- Each moderator's word and each ban that a block stands on. The block's own row has what they come to together.
CREATE TABLE block_causes (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id    bigint NOT NULL,
    lodestone_id bigint NOT NULL,
    by_ban       boolean NOT NULL,
    blocked_by   bigint,
    -- The member who was banned or named.
    against      bigint,
    rank         jsonb NOT NULL,
    reach        jsonb NOT NULL,
    at           timestamptz NOT NULL DEFAULT now(),
    FOREIGN KEY (server_id, lodestone_id) REFERENCES blocks ON DELETE CASCADE
);
CREATE INDEX block_causes_by_block ON block_causes (server_id, lodestone_id);
CREATE INDEX block_causes_by_moderator ON block_causes (blocked_by) WHERE blocked_by IS NOT NULL;
CREATE INDEX block_causes_by_member ON block_causes (against) WHERE against IS NOT NULL;
INSERT INTO block_causes (server_id, lodestone_id, by_ban, blocked_by, against, rank, reach, at)
SELECT server_id, lodestone_id, by_ban, blocked_by, coalesce(against, CASE WHEN by_ban THEN holder_id END), rank, reach, blocked_at FROM blocks
-- Only a moderator gives a reason, so such a block outlasts its ban.
UNION ALL SELECT server_id, lodestone_id, false, NULL, against, rank, reach, blocked_at FROM blocks WHERE by_ban AND reason IS NOT NULL;

-- The record.

-- A member's username as the server last saw it. Lines keep those of the members whom they name, by ID.
ALTER TABLE shares ADD username text;
ALTER TABLE former_shares ADD username text;
ALTER TABLE blocks ADD holder_username text;
ALTER TABLE log_entries ADD usernames jsonb;
ALTER TABLE history ADD usernames jsonb;

CREATE FUNCTION username_in(server bigint, member bigint) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT coalesce(
        (SELECT max(username) FROM shares WHERE server_id = server AND user_id = member),
        (SELECT username FROM former_shares WHERE server_id = server AND user_id = member ORDER BY until DESC LIMIT 1),
        (SELECT max(holder_username) FROM blocks WHERE server_id = server AND holder_id = member))
$$;

CREATE FUNCTION usernames_in(server bigint, members bigint[]) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_strip_nulls(jsonb_object_agg(member, username_in(server, member))) FROM unnest(members) member
$$;

-- Whoever showed a character before the history began was not told of it then.
ALTER TABLE servers ADD history_since timestamptz NOT NULL DEFAULT 'epoch';
ALTER TABLE shares ADD told_of_history_at timestamptz;
-- Where the line that says so has expired, it began at least that long ago.
UPDATE servers s SET history_since = coalesce(
    (SELECT max(at) FROM history WHERE server_id = s.id AND content @> '{"settings_changed": {}}'
     AND EXISTS (SELECT FROM jsonb_array_elements(content #> '{settings_changed,changes}') change WHERE change -> 0 = '{"history_days": 0}')),
    now() - make_interval(days => history_days)
) WHERE history_days > 0;

CREATE FUNCTION knows_of_history(server bigint, member bigint) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT coalesce(bool_or(greatest(shared_at, told_of_history_at) >= history_since), true)
    FROM shares JOIN servers ON id = server_id WHERE server_id = server AND user_id = member
$$;

-- So that a member who hides and shows a character is counted once.
ALTER TABLE verifications ADD proof_id bigint REFERENCES proofs ON DELETE SET NULL;
CREATE INDEX verifications_by_proof ON verifications (proof_id) WHERE proof_id IS NOT NULL;

ALTER TABLE import_rows ADD username text, ADD is_main boolean NOT NULL DEFAULT false;

-- Stored JSON gets the fields that it was written without.

CREATE FUNCTION pg_temp.with_defaults(document jsonb, path text[], defaults jsonb) RETURNS jsonb LANGUAGE sql
AS $$ SELECT coalesce(jsonb_set(document, path, defaults || (document #> path), false), document) $$;

UPDATE servers SET layout = layout || '{"locale": ""}' WHERE NOT layout ? 'locale';
UPDATE logins SET receipt = '{"confirmed_at": "1970-01-01T00:00:00Z"}' || receipt WHERE receipt IS NOT NULL;
UPDATE imports SET sheet = pg_temp.with_defaults(sheet, '{columns}', '{"status": [], "open": []}');
ALTER TABLE imports ALTER sheet DROP DEFAULT;
UPDATE notices SET content = pg_temp.with_defaults(content, '{vouched}', '{"history_days": 0, "has_api_key": false}');
UPDATE log_entries SET content = pg_temp.with_defaults(content, ARRAY[kind], defaults::jsonb) FROM (
    VALUES ('shown', '{"member_blocked": false}'), ('blocked', '{"holders": []}'), ('unblocked', '{"holders": []}'),
           ('no_room_for_ban', '{"characters": []}')
) kinds (kind, defaults) WHERE content ? kind;
UPDATE replies SET content = pg_temp.with_defaults(
    content, path, '{"member_blocked": false, "doubts": [], "withheld": [], "coming": [], "going": []}'
) FROM (VALUES ('{finished}'::text[]), ('{reading_lodestone}'), ('{access_given,so_far}')) reports (path)
WHERE content #> path IS NOT NULL;
DROP FUNCTION pg_temp.with_defaults;

-- Clocks.

-- What happens to a server's layout is put in order by a counter, since a clock can be put back.
CREATE SEQUENCE ticks;
ALTER TABLE servers ADD layout_read_tick bigint NOT NULL DEFAULT nextval('ticks'),
    ADD layout_changed_tick bigint NOT NULL DEFAULT 0, ADD seen_tick bigint NOT NULL DEFAULT nextval('ticks');
UPDATE servers SET layout_changed_tick = nextval('ticks') WHERE layout_changed_at > layout_read_at;
ALTER TABLE servers DROP layout_read_at, DROP layout_changed_at, DROP seen_at;

-- The time when a bot last looked, which shows that the clock has been put back.
CREATE TABLE clock (one boolean PRIMARY KEY DEFAULT true CHECK (one), seen_at timestamptz NOT NULL);

-- The bot looks after itself.

CREATE TABLE installation (
    one                 boolean PRIMARY KEY DEFAULT true CHECK (one),
    -- What `discord.servers` was at the last start.
    needs_approval      boolean NOT NULL DEFAULT false,
    -- The shards whose servers have been let in, since approval was turned on or a backup was restored.
    admitted_shards     integer[] NOT NULL DEFAULT '{}',
    gateway_connected   boolean NOT NULL DEFAULT false,
    -- The public URL that the bot has reached itself by.
    reached_url         text,
    operator_dm_refused_at timestamptz
);

-- What the operator has to know of. One that they were told of stays until they are told that it has ended.
CREATE TABLE problems (
    problem jsonb PRIMARY KEY,
    details text NOT NULL,
    since   timestamptz NOT NULL DEFAULT now(),
    seen_at timestamptz NOT NULL DEFAULT now(),
    ended   boolean NOT NULL DEFAULT false,
    told    boolean NOT NULL DEFAULT false
);

-- Who may use the bot. A server that is not allowed gets no row in `servers`.
CREATE TABLE admissions (
    server_id bigint PRIMARY KEY,
    standing  text NOT NULL CHECK (standing IN ('allowed', 'waiting', 'refused')),
    name      text,
    owner_id  bigint,
    -- NULL while the bot is not in it.
    joined_at timestamptz,
    told      boolean NOT NULL DEFAULT false,
    -- The operator has allowed it, and the bot is yet to read it.
    allowed_late boolean NOT NULL DEFAULT false
);
INSERT INTO admissions
SELECT id, 'allowed', name, (layout ->> 'owner')::bigint, CASE WHEN removed_at IS NULL THEN now() END, true FROM servers;

-- After a restore, until Discord has shown whether the member still holds any of their roles.
ALTER TABLE ledger ADD restored boolean NOT NULL DEFAULT false;
-- How many members that has turned up, for the server's log. NULL unless a restore is being followed up.
ALTER TABLE servers ADD restore_hid integer, ADD restore_withheld integer;

-- A member's first minute.

-- Panels were posted as embeds, which some people cannot see. One that seems to be in another language is written anew.
UPDATE panels SET language = 'ja' FROM servers
WHERE id = server_id AND language IS NOT NULL AND coalesce(settings ->> 'language', layout ->> 'locale', '') <> 'ja';
UPDATE panels SET language = 'en' FROM servers
WHERE id = server_id AND language IS NOT NULL AND coalesce(settings ->> 'language', layout ->> 'locale') = 'ja';
DO $$ BEGIN
    IF EXISTS (SELECT FROM panels) THEN
        PERFORM graphile_worker.add_job('aetherpass', json_build_object('kind', 'panels', 'server', server_id), job_key => 'panels:' || server_id)
        FROM (SELECT DISTINCT server_id FROM panels WHERE language IS NOT NULL AND deleted_at IS NULL) posted;
    END IF;
END $$;

-- The characters that the member has just verified.
ALTER TABLE replies ADD characters bigint[] NOT NULL DEFAULT '{}';
ALTER TABLE profile_codes ADD checked_at timestamptz;
-- NULL for a sign-in from a DM.
ALTER TABLE invitations ALTER server_id DROP NOT NULL;

-- Where a character was shown when its link was lost or lapsed, so that verifying it again can restore that.
CREATE TABLE lost_shares (
    user_id        bigint NOT NULL,
    lodestone_id   bigint NOT NULL,
    server_id      bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    provider       text NOT NULL,
    persistent_key text NOT NULL,
    was_main       boolean NOT NULL,
    lost_at        timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (user_id, lodestone_id, server_id)
);

-- A welcome is awaited while a verification is under way, and due once that has given access. Its row then stays, so that it is posted once.
CREATE TABLE welcomes (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id   bigint NOT NULL,
    -- As it was when the member was told of it.
    text      text,
    due_at    timestamptz,
    posted_at timestamptz,
    PRIMARY KEY (server_id, user_id)
);
CREATE INDEX welcomes_by_user ON welcomes (user_id);
CREATE INDEX welcomes_by_time ON welcomes (server_id, posted_at);

-- What members have chosen of the optional roles.
ALTER TABLE declined_roles RENAME TO role_choices;
ALTER INDEX declined_roles_by_user RENAME TO role_choices_by_user;
ALTER TABLE role_choices ADD wanted boolean NOT NULL DEFAULT false;
