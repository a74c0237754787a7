-- A proof with a server is a vouch, which counts there alone. One with no provider either is from a
-- profile code.
ALTER TABLE proofs
    ADD server_id bigint REFERENCES servers ON DELETE CASCADE,
    ADD vouched_by bigint,
    ADD CHECK (server_id IS NULL OR provider IS NULL);
CREATE UNIQUE INDEX one_vouch ON proofs (server_id, lodestone_id) WHERE server_id IS NOT NULL;
CREATE INDEX vouches_by_maker ON proofs (vouched_by) WHERE vouched_by IS NOT NULL;

-- Since when the Lodestone has not had the character, and when its holders were warned.
ALTER TABLE characters ADD not_found_since timestamptz, ADD not_found_warned_at timestamptz;
CREATE INDEX characters_not_found ON characters (not_found_since) WHERE not_found_since IS NOT NULL;
-- Whether its profile was public when the Lodestone last had it.
ALTER TABLE characters ADD profile_is_public boolean NOT NULL DEFAULT false;
-- When it last had any page that was asked for.
ALTER TABLE lodestone ADD found_at timestamptz;

-- A character that somebody wants read, whether or not it is proved.
CREATE TABLE character_lookups (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    -- Whose limit it counts towards. The row outlasts its query for that.
    user_id bigint,
    urgent boolean NOT NULL,
    -- A `CharacterQuery`, and then a `Lookup`. Both go when the answer has been taken.
    query jsonb,
    answer jsonb,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX lookups_by_user ON character_lookups (user_id);

CREATE TABLE profile_codes (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    code_hash text NOT NULL,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    lodestone_id bigint NOT NULL,
    interaction_token bytea NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL,
    -- When the bot next looks by itself.
    next_look_at timestamptz
);
CREATE INDEX profile_codes_by_user ON profile_codes (user_id);

CREATE TABLE imports (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    -- Whose authority it runs on.
    started_by bigint,
    state text NOT NULL DEFAULT 'draft' CHECK (state IN ('draft', 'running', 'ended')),
    changed_at timestamptz NOT NULL DEFAULT now(),
    total integer NOT NULL,
    added integer NOT NULL DEFAULT 0
);
CREATE UNIQUE INDEX one_import_runs ON imports (server_id) WHERE state = 'running';

-- The rows that are still to do, and those that have failed.
CREATE TABLE import_rows (
    import_id bigint NOT NULL REFERENCES imports ON DELETE CASCADE,
    line integer NOT NULL,
    user_id bigint,
    -- A `CharacterQuery`, and a `VouchProblem`.
    query jsonb,
    problem jsonb,
    attempts integer NOT NULL DEFAULT 0,
    PRIMARY KEY (import_id, line)
);
CREATE INDEX import_rows_to_do ON import_rows (import_id, line) WHERE problem IS NULL;
CREATE INDEX import_rows_by_user ON import_rows (user_id);

-- A character's `Details`, as they count in one server. With no server, as they are. A vouch shows no
-- profile that is not public now: that could only come from a link elsewhere.
CREATE FUNCTION character_details(character_id bigint, server bigint) RETURNS jsonb LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    vouched boolean := EXISTS (SELECT FROM proofs WHERE server_id = server AND lodestone_id = character_id);
BEGIN
    RETURN (
        SELECT jsonb_build_object(
            'vouched', vouched,
            'profile', CASE WHEN NOT vouched OR profile_is_public THEN profile END,
            'being_read', wanted_at IS NOT NULL,
            'memberships', memberships(character_id, server))
        FROM characters WHERE lodestone_id = character_id
    );
END $$;
