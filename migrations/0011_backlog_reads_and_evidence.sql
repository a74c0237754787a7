-- Urgency is now -1 for undoing, 0 for access, 1 for fresh changes that nobody watches, 2 for the rest of either,
-- 3 for joiners, 4 for repairs and 5 for bulk work.
UPDATE backlog SET urgency = CASE urgency WHEN 1 THEN 2 ELSE urgency + 2 END WHERE urgency > 0;
DROP INDEX backlog_in_order;
CREATE INDEX backlog_in_order ON backlog (server_id, urgency, queued_at) WHERE urgency <= 3;

-- The member as last seen, and then as each write since should have left them. Null while nothing is unconfirmed.
ALTER TABLE backlog ADD expected jsonb[];

-- A server's `Settings`. The two that queries need stay as columns too.
ALTER TABLE servers ADD settings jsonb NOT NULL DEFAULT '{}';
UPDATE servers SET settings = jsonb_build_object(
    'main_only', main_only, 'strict', strict, 'block_on_ban', block_on_ban, 'fast', fast, 'nickname', nickname_template,
    'exempt_role', exempt_role, 'log_channel', log_channel, 'language', language);
ALTER TABLE servers DROP main_only, DROP strict, DROP block_on_ban, DROP fast, DROP nickname_template,
    DROP exempt_role, DROP log_channel, DROP language;
ALTER TABLE servers ADD nickname_template text GENERATED ALWAYS AS (settings ->> 'nickname') STORED,
    ADD log_channel bigint GENERATED ALWAYS AS ((settings ->> 'log_channel')::bigint) STORED;

-- Nickname templates and files of settings that wait for an admin to confirm them. A null template turns nicknames off.
CREATE TABLE proposed_texts (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    text text,
    created_at timestamptz NOT NULL DEFAULT now()
);

-- The pages of the Lodestone that somebody wants read.
CREATE TABLE page_reads (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    -- A `Page`, and then an `Answer`. Both go when the answer has been taken.
    page jsonb,
    answer jsonb,
    -- For whom, and whether they are waiting.
    server_id bigint,
    user_id bigint,
    urgent boolean NOT NULL DEFAULT true,
    -- The character whose facts wait for it. Such a row gets no answer: it goes.
    lodestone_id bigint REFERENCES characters ON DELETE CASCADE,
    -- It counts towards the user's limit once a request is sent, and outlasts its page for that.
    counted boolean NOT NULL DEFAULT false,
    sent boolean NOT NULL DEFAULT false,
    failures integer NOT NULL DEFAULT 0,
    created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    -- When its server and its member last went to the back of the line.
    server_turn timestamptz NOT NULL DEFAULT clock_timestamp(),
    member_turn timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX page_reads_by_user ON page_reads (user_id);
CREATE INDEX page_reads_by_character ON page_reads (lodestone_id);

-- Whoever waited for a lookup has stopped with the old process, and jobs ask again.
INSERT INTO page_reads (user_id, counted, sent, created_at)
SELECT user_id, true, true, created_at FROM character_lookups;
INSERT INTO page_reads (page, lodestone_id, created_at)
SELECT CASE WHEN awaits_company IS NULL THEN jsonb_build_object('profile', lodestone_id)
            ELSE jsonb_build_object('member_list', awaits_company) END, lodestone_id, wanted_at
FROM characters WHERE wanted_at IS NOT NULL
UNION ALL SELECT jsonb_build_object('member_list', id), NULL, wanted_at FROM companies WHERE wanted_at IS NOT NULL
ORDER BY wanted_at;

DROP TABLE character_lookups;
ALTER TABLE characters DROP wanted_at, DROP awaits_company;
ALTER TABLE companies DROP wanted_at;

-- What stayed behind when the last two proofs of a character, or of a member, ended at once.
DELETE FROM characters c WHERE NOT EXISTS (SELECT FROM proofs WHERE lodestone_id = c.lodestone_id);
DELETE FROM member_languages l WHERE NOT EXISTS (SELECT FROM proofs WHERE user_id = l.user_id);

-- How the file is read, as a `Sheet`, and each row as the file had it. Earlier imports get two plain columns.
ALTER TABLE imports ADD sheet jsonb NOT NULL
    DEFAULT '{"delimiter": 44, "titles": ["", ""],
              "columns": {"member": 0, "character": {"column": 1, "last_name": null, "has_ids": true}}}';
ALTER TABLE import_rows ADD text text,
    -- The row would change nothing. A draft keeps it, since it can be read again by other columns.
    ADD needless boolean NOT NULL DEFAULT false;
UPDATE import_rows SET text = concat('<@' || user_id || '>', ',', query ->> 'id',
                                     (query #>> '{named,name}') || ' @ ' || (query #>> '{named,world}'));
ALTER TABLE import_rows ALTER text SET NOT NULL;

-- When the stored profile was read. Of a list and a profile that disagree, the later counts.
ALTER TABLE characters ADD profile_seen_at timestamptz;
UPDATE characters SET profile_seen_at = profile_checked_at WHERE profile_state = 'public';

-- Characters that a list lacks and whose profile cannot say more, which a server's admins say have left.
CREATE TABLE ended_memberships (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    company_id text NOT NULL,
    lodestone_id bigint NOT NULL REFERENCES characters ON DELETE CASCADE,
    PRIMARY KEY (lodestone_id, company_id, server_id),
    FOREIGN KEY (company_id, lodestone_id) REFERENCES company_members ON DELETE CASCADE
);

-- The rows of a list that a later profile contradicts.
CREATE VIEW contradicted_members AS
SELECT company_id, lodestone_id FROM company_members JOIN characters USING (lodestone_id) JOIN companies ON id = company_id
WHERE profile_seen_at > read_at AND profile #>> '{company,id}' IS DISTINCT FROM company_id;

-- Each `Membership` of a character, as it counts in one server. With no server, as it is.
CREATE OR REPLACE FUNCTION memberships(character_id bigint, server bigint) RETURNS jsonb LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    -- It runs for every character of a sweep, and most are on no list.
    IF NOT EXISTS (SELECT FROM company_members WHERE lodestone_id = character_id)
        AND NOT EXISTS (SELECT FROM kept_memberships WHERE lodestone_id = character_id) THEN
        RETURN '[]';
    END IF;
    RETURN to_jsonb(ARRAY(
        SELECT jsonb_build_object(
            'company', jsonb_build_object('id', c.id, 'name', c.name), 'tag', c.tag, 'rank', m.rank, 'standing', m.standing,
            'named', server IS NULL OR EXISTS (SELECT FROM rules WHERE server_id = server AND company_id = c.id))
        FROM (
            SELECT company_id, rank, 0 AS place, CASE WHEN EXISTS (
                SELECT FROM contradicted_members WHERE (company_id, lodestone_id) = (listed.company_id, character_id)
            ) THEN 'contradicted' ELSE 'listed' END AS standing
            FROM current_members listed WHERE lodestone_id = character_id
            UNION ALL SELECT company_id, rank, 1, CASE
                WHEN missing_since IS NULL THEN 'kept'
                WHEN company_id IN (SELECT company_id FROM ended_memberships WHERE (lodestone_id, server_id) = (character_id, server))
                    THEN 'ended'
                WHEN missing_twice THEN 'missing_twice' ELSE 'missing' END
            FROM company_members WHERE lodestone_id = character_id
                AND company_id NOT IN (SELECT company_id FROM current_members WHERE lodestone_id = character_id)
            UNION ALL SELECT company_id, rank, 2, 'kept' FROM kept_memberships JOIN company_alerts ON id = alert_id
            WHERE lodestone_id = character_id AND server_id = server
        ) m JOIN companies c ON c.id = m.company_id ORDER BY m.place, c.id
    ));
END $$;

-- `clears` are all that were ever seen, and `clears_read` says that the whole page was, once. The page is read
-- unasked while it is `clears_needed`.
ALTER TABLE characters ADD portrait_url text, ADD title text,
    ADD clears integer[] NOT NULL DEFAULT '{}', ADD clears_state text,
    ADD clears_read boolean NOT NULL DEFAULT false, ADD clears_needed boolean NOT NULL DEFAULT false,
    ADD clears_checked_at timestamptz NOT NULL DEFAULT 'epoch';
CREATE INDEX characters_by_clears_read ON characters (clears_checked_at) WHERE clears_needed;
-- A vouch has only what was seen since it was made: the rest may have been opened for another server alone.
ALTER TABLE proofs ADD vouched_clears integer[], ADD vouched_clears_read boolean;
-- Those that a rule asks about.
ALTER TABLE rules ADD clears integer[] NOT NULL DEFAULT '{}';
CREATE INDEX rules_with_clears ON rules (server_id) WHERE clears <> '{}';

-- A character's `Details`, as they count in one server. With no server, as they are. A vouch shows no
-- profile that is not public now, and no list that its server does not read: those could only come from elsewhere.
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
            'title', title,
            'clears', jsonb_build_object(
                'seen', ARRAY(SELECT unnest(CASE WHEN vouched THEN vouch.vouched_clears ELSE characters.clears END)
                              INTERSECT SELECT unnest(r.clears) FROM rules r WHERE server_id = server AND r.clears <> '{}'),
                'state', clears_state,
                'was_read', CASE WHEN vouched THEN vouch.vouched_clears_read IS TRUE ELSE clears_read END),
            'being_read', EXISTS (SELECT FROM page_reads WHERE lodestone_id = character_id),
            'lodestone_down', profile_state IS NULL AND EXISTS (SELECT FROM lodestone WHERE trouble IS NOT NULL),
            'memberships', CASE WHEN vouched THEN jsonb_path_query_array(memberships(character_id, server), '$[*] ? (@.named == true)')
                                ELSE memberships(character_id, server) END)
        FROM characters WHERE lodestone_id = character_id
    );
END $$;

-- A channel can have several panels. `text` is the server's own, and `language` that of the rest, which is null
-- while the message has yet to be read. One that has been deleted stays for a while, for `/status`.
ALTER TABLE panels DROP CONSTRAINT panels_pkey, ADD PRIMARY KEY (server_id, message_id),
    ADD text text, ADD language text, ADD deleted_at timestamptz;

-- A used invitation that linked nothing.
ALTER TABLE invitations ADD cancelled boolean NOT NULL DEFAULT false;
UPDATE invitations SET cancelled = true WHERE id IN (SELECT invitation_id FROM logins WHERE receipt -> 'linked' = '[]');

-- How often the last page has asked Discord for the member's roles.
ALTER TABLE logins ADD member_reads integer NOT NULL DEFAULT 0;

ALTER TABLE servers
    ADD history_days integer NOT NULL GENERATED ALWAYS AS (coalesce((settings ->> 'history_days')::integer, 0)) STORED,
    ADD blocks_reach_members boolean NOT NULL
        GENERATED ALWAYS AS (coalesce(settings ->> 'block_reach' = 'member', false)) STORED;

-- The log lines that a server keeps. A line that had to wait for its member keeps its place, since it keeps its id.
CREATE TABLE history (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    id bigint NOT NULL DEFAULT nextval('log_entries_id_seq'),
    at timestamptz NOT NULL DEFAULT now(),
    -- `u` and the ID of each user that it names; `c` and the ID, and `n` and the name, of each character.
    keys text[] NOT NULL,
    content jsonb NOT NULL,
    PRIMARY KEY (server_id, id)
);
CREATE INDEX history_by_age ON history (server_id, at);
CREATE INDEX history_by_key ON history USING gin (keys);
-- Of a line that waits for its member, if the server kept a history when it happened.
ALTER TABLE log_entries ADD history_keys text[];

-- Each character that a server with a history has stopped seeing under an account, as it last saw it.
CREATE TABLE former_shares (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    lodestone_id bigint NOT NULL,
    vouched boolean NOT NULL,
    name text NOT NULL,
    world text NOT NULL,
    until timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (server_id, user_id, lodestone_id, vouched)
);
CREATE INDEX former_shares_by_character ON former_shares (lodestone_id);
CREATE INDEX former_shares_by_user ON former_shares (user_id);
CREATE INDEX former_shares_by_age ON former_shares (server_id, until);

-- The character as the server last saw it, while its member is away. A ban's block takes that name.
ALTER TABLE shares ADD left_name text, ADD left_world text;

-- The character and its account as the server knew them.
ALTER TABLE blocks ADD holder_id bigint, ADD name text, ADD world text, ADD CHECK (num_nulls(holder_id, name, world) IN (0, 3)),
    -- The member who was banned, or named in the command.
    ADD against bigint,
    -- The `Rank` below which it reaches a member. Null if its moderator's is not known.
    ADD reach jsonb;
CREATE INDEX blocks_by_holder ON blocks (holder_id) WHERE holder_id IS NOT NULL;
CREATE INDEX blocks_by_member ON blocks (against) WHERE against IS NOT NULL;
UPDATE blocks SET reach = rank -> 'moderator';
UPDATE blocks b SET holder_id = v.user_id, name = v.name, world = v.world
FROM visible_characters v WHERE (v.server_id, v.lodestone_id) = (b.server_id, b.lodestone_id);

-- The members who were found not to rank below a block's reach.
CREATE TABLE spared_members (
    server_id bigint NOT NULL,
    lodestone_id bigint NOT NULL,
    user_id bigint NOT NULL,
    PRIMARY KEY (server_id, lodestone_id, user_id),
    FOREIGN KEY (server_id, lodestone_id) REFERENCES blocks ON DELETE CASCADE
);
CREATE INDEX spared_members_by_user ON spared_members (user_id);

-- Each block of a character that a member shows, or has shown within the history. A vouch counts only for a block
-- that was made against that member. The LIMIT keeps Postgres from going through all the server's blocks for each.
CREATE VIEW reached_members AS
SELECT server_id, user_id, lodestone_id, reach FROM (
    SELECT server_id, user_id, lodestone_id,
        EXISTS (SELECT FROM proofs WHERE (server_id, user_id, lodestone_id) = (s.server_id, s.user_id, s.lodestone_id)) AS vouched
    FROM shares s
    UNION ALL SELECT server_id, user_id, lodestone_id, vouched FROM former_shares
) shown, LATERAL (
    SELECT reach, against FROM blocks WHERE (server_id, lodestone_id) = (shown.server_id, shown.lodestone_id) LIMIT 1
) b
WHERE (user_id = against OR NOT vouched) AND NOT EXISTS (
    SELECT FROM spared_members WHERE (server_id, lodestone_id, user_id) = (shown.server_id, shown.lodestone_id, shown.user_id));

CREATE OR REPLACE VIEW shared_characters AS
SELECT s.server_id, s.user_id, s.lodestone_id, s.shared_at, s.chosen_at, s.away,
       c.name, c.world, c.datacenter, c.region, c.avatar_url,
       EXISTS (SELECT FROM blocks b WHERE b.server_id = s.server_id AND b.lodestone_id = s.lodestone_id)
           OR member_blocked AS blocked,
       member_blocked, c.portrait_url
FROM shares s,
LATERAL (SELECT c.* FROM proofs p JOIN characters c USING (lodestone_id)
         WHERE p.lodestone_id = s.lodestone_id AND p.user_id = s.user_id LIMIT 1) c,
LATERAL (SELECT (SELECT blocks_reach_members FROM servers WHERE id = s.server_id)
         AND EXISTS (SELECT FROM reached_members r WHERE (r.server_id, r.user_id) = (s.server_id, s.user_id))
         AS member_blocked) m;
CREATE OR REPLACE VIEW visible_characters AS SELECT * FROM shared_characters WHERE NOT away;

-- What a server remembers of characters that it may no longer see.
CREATE VIEW remembered_characters AS
SELECT server_id, user_id, lodestone_id, name, world, false AS of_block, until AS at FROM former_shares
UNION ALL SELECT server_id, holder_id, lodestone_id, name, world, true, blocked_at FROM blocks WHERE holder_id IS NOT NULL;

-- When the member last looked at the character's card here, and whether others may. One card at most is open.
ALTER TABLE shares ADD card_viewed_at timestamptz, ADD card_open boolean NOT NULL DEFAULT false;

-- Other commands' cooldowns too.
ALTER TABLE refresh_cooldowns ADD kind text NOT NULL DEFAULT 'refresh',
    DROP CONSTRAINT refresh_cooldowns_pkey, ADD PRIMARY KEY (user_id, kind);

-- The optional roles that a member does not want. They outlast leaving the server.
CREATE TABLE declined_roles (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    role_id bigint NOT NULL,
    PRIMARY KEY (server_id, user_id, role_id)
);
CREATE INDEX declined_roles_by_user ON declined_roles (user_id);

-- A copy of the character's name, so that a page of the roster is a range of one index.
ALTER TABLE shares ADD name text;
UPDATE shares s SET name = c.name FROM characters c WHERE c.lodestone_id = s.lodestone_id;
CREATE INDEX shares_by_name ON shares (server_id, name, lodestone_id) INCLUDE (user_id) WHERE NOT away;

CREATE FUNCTION name_share() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.name := (SELECT name FROM characters WHERE lodestone_id = NEW.lodestone_id);
    RETURN NEW;
END $$;
CREATE TRIGGER share_made BEFORE INSERT ON shares FOR EACH ROW EXECUTE FUNCTION name_share();

CREATE FUNCTION rename_shares() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE shares SET name = NEW.name
    WHERE (user_id, lodestone_id) IN (SELECT user_id, lodestone_id FROM proofs WHERE lodestone_id = NEW.lodestone_id);
    RETURN NULL;
END $$;
CREATE TRIGGER character_renamed AFTER UPDATE OF name ON characters FOR EACH ROW WHEN (OLD.name <> NEW.name)
    EXECUTE FUNCTION rename_shares();

-- A tally mark for each member who began to show a character in that week. A counter would be one more lock.
CREATE TABLE verifications (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    week date NOT NULL DEFAULT date_trunc('week', now() AT TIME ZONE 'UTC')
);
CREATE INDEX verifications_by_server ON verifications (server_id, week);
CREATE INDEX verifications_by_age ON verifications (week);
INSERT INTO verifications SELECT server_id, date_trunc('week', min(shared_at) AT TIME ZONE 'UTC')
FROM shares WHERE announced GROUP BY server_id, user_id;

CREATE TABLE api_keys (
    key_hash bytea PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    name text NOT NULL,
    made_by bigint NOT NULL,
    made_at timestamptz NOT NULL DEFAULT now(),
    -- To the minute.
    used_at timestamptz
);
CREATE UNIQUE INDEX api_keys_by_name ON api_keys (server_id, lower(name));
CREATE INDEX api_keys_by_maker ON api_keys (made_by);
