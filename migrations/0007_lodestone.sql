-- Whether the Lodestone answers, for all processes.
CREATE TABLE lodestone (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    answered_at timestamptz,
    -- A `LodestoneTrouble`, until the next good answer.
    trouble jsonb,
    failures integer NOT NULL DEFAULT 0,
    paused_until timestamptz
);

-- Free Companies whose member list is read. The ID is text, since it is above 2^63.
CREATE TABLE companies (
    id text PRIMARY KEY,
    name text,
    -- Highest first.
    ranks text[] NOT NULL DEFAULT '{}',
    size integer NOT NULL DEFAULT 0,
    tag text,
    tag_checked_at timestamptz NOT NULL DEFAULT 'epoch',
    -- The latest whole read.
    read_at timestamptz,
    next_read_at timestamptz NOT NULL DEFAULT now(),
    -- Somebody is waiting for a read that begins after this.
    wanted_at timestamptz,
    -- A `LodestoneTrouble`, if the latest read failed.
    trouble jsonb,
    failures integer NOT NULL DEFAULT 0,
    asked_for_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX companies_due ON companies (next_read_at);
CREATE INDEX companies_wanted ON companies (wanted_at) WHERE wanted_at IS NOT NULL;

CREATE TABLE company_members (
    company_id text NOT NULL REFERENCES companies ON DELETE CASCADE,
    lodestone_id bigint NOT NULL,
    name text NOT NULL,
    world text NOT NULL,
    datacenter text NOT NULL,
    rank text NOT NULL,
    -- A shown character that the list lacks stays until a second read and its profile agree.
    missing_since timestamptz,
    missing_twice boolean NOT NULL DEFAULT false,
    PRIMARY KEY (company_id, lodestone_id)
);
CREATE INDEX company_members_by_character ON company_members (lodestone_id);

ALTER TABLE characters
    -- A `Profile`, as last seen in public, and how the latest read went.
    ADD profile jsonb,
    ADD profile_state text CHECK (profile_state IN ('public', 'private', 'hidden', 'not_found')),
    ADD profile_checked_at timestamptz NOT NULL DEFAULT 'epoch',
    -- False once it has come due and nothing used it.
    ADD profile_needed boolean NOT NULL DEFAULT true,
    -- Somebody is waiting for the profile, and after that for this company's list.
    ADD wanted_at timestamptz,
    ADD awaits_company text;
CREATE INDEX profiles_due ON characters (profile_checked_at) WHERE profile_needed;
CREATE INDEX profiles_wanted ON characters (wanted_at) WHERE wanted_at IS NOT NULL;

ALTER TABLE rules
    ADD company_id text REFERENCES companies ON DELETE CASCADE,
    ADD needs_levels boolean NOT NULL DEFAULT false,
    -- The owner has let it give a role with Manage Roles or Manage Server.
    ADD trusted boolean NOT NULL DEFAULT false;
CREATE INDEX rules_by_company ON rules (company_id) WHERE company_id IS NOT NULL;
ALTER TABLE proposed_rules ADD trusted boolean NOT NULL DEFAULT false;

-- A list goes with its last rule. Those who were on it need their profile again.
CREATE FUNCTION forget_unused_company() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    -- Waits for a rule that another server is adding.
    PERFORM FROM companies WHERE id = OLD.company_id FOR UPDATE;
    IF NOT EXISTS (SELECT FROM rules WHERE company_id = OLD.company_id) THEN
        UPDATE characters SET profile_needed = true WHERE lodestone_id IN (
            SELECT lodestone_id FROM characters JOIN company_members USING (lodestone_id)
            WHERE company_id = OLD.company_id AND NOT profile_needed FOR NO KEY UPDATE OF characters SKIP LOCKED
        );
        DELETE FROM companies WHERE id = OLD.company_id;
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER rule_deleted AFTER DELETE ON rules FOR EACH ROW WHEN (OLD.company_id IS NOT NULL)
    EXECUTE FUNCTION forget_unused_company();

-- Something seen in a list that takes no role until the server's admins say so.
CREATE TABLE company_alerts (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    company_id text NOT NULL REFERENCES companies ON DELETE CASCADE,
    -- A `Sighting`.
    sighting jsonb NOT NULL,
    UNIQUE (server_id, company_id, sighting)
);
CREATE INDEX company_alerts_by_company ON company_alerts (company_id);

-- Memberships whose end does not count yet in the alert's server.
CREATE TABLE kept_memberships (
    alert_id bigint NOT NULL REFERENCES company_alerts ON DELETE CASCADE,
    lodestone_id bigint NOT NULL REFERENCES characters ON DELETE CASCADE,
    rank text NOT NULL,
    PRIMARY KEY (lodestone_id, alert_id)
);
CREATE INDEX kept_memberships_by_alert ON kept_memberships (alert_id);

-- The rows that can be relied on: the latest read had them, and their list is still being read.
CREATE VIEW current_members AS
SELECT * FROM company_members m WHERE missing_since IS NULL
    AND EXISTS (SELECT FROM rules JOIN servers s ON s.id = server_id WHERE company_id = m.company_id AND removed_at IS NULL)
    AND NOT EXISTS (SELECT FROM company_alerts WHERE company_id = m.company_id AND sighting = '"gone"');

-- Each `Membership` of a character, as it counts in one server. With no server, as it is.
CREATE FUNCTION memberships(character_id bigint, server bigint) RETURNS jsonb LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    -- It runs for every character of a sweep, and most are on no list.
    IF NOT EXISTS (SELECT FROM company_members WHERE lodestone_id = character_id)
        AND NOT EXISTS (SELECT FROM kept_memberships WHERE lodestone_id = character_id) THEN
        RETURN '[]';
    END IF;
    RETURN to_jsonb(ARRAY(
        SELECT jsonb_build_object(
            'company', jsonb_build_object('id', c.id, 'name', c.name), 'tag', c.tag, 'rank', m.rank,
            'current', m.place = 0,
            'named', server IS NULL OR EXISTS (SELECT FROM rules WHERE server_id = server AND company_id = c.id))
        FROM (
            SELECT company_id, rank, 0 AS place FROM current_members WHERE lodestone_id = character_id
            UNION ALL SELECT company_id, rank, 1 FROM company_members WHERE lodestone_id = character_id
                AND company_id NOT IN (SELECT company_id FROM current_members WHERE lodestone_id = character_id)
            UNION ALL SELECT company_id, rank, 2 FROM kept_memberships JOIN company_alerts ON id = alert_id
            WHERE lodestone_id = character_id AND server_id = server
        ) m JOIN companies c ON c.id = m.company_id ORDER BY m.place, c.id
    ));
END $$;
