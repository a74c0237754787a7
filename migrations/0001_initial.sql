-- Columns named *_token, verifier and offer are sealed with the token key. Columns named *_hash
-- hold the SHA-256 of a secret that only a browser has.

-- One sealed value, so that a wrong token key is noticed before anything is touched.
CREATE TABLE key_check (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    sample_token bytea NOT NULL
);

CREATE TABLE providers (
    id text PRIMARY KEY,
    confirmed_at timestamptz,
    failed_at timestamptz,
    failure text,
    -- From a Retry-After header.
    resume_at timestamptz,
    held_since timestamptz,
    -- Losses acted on since recent_since. They count towards a hold, so that a slow fault is seen.
    recent_losses bigint NOT NULL DEFAULT 0,
    recent_since timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE grants (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    provider text NOT NULL,
    user_id bigint NOT NULL,
    -- Set when the grant is read through the by-ID endpoint.
    by_lodestone_id bigint,
    access_token bytea NOT NULL,
    access_expires_at timestamptz NOT NULL,
    refresh_token bytea NOT NULL,
    refreshing_until timestamptz,
    -- A refresh may have succeeded without its result being stored.
    refresh_in_doubt boolean NOT NULL DEFAULT false,
    created_at timestamptz NOT NULL DEFAULT now(),
    confirmed_at timestamptz NOT NULL DEFAULT now(),
    checked_at timestamptz NOT NULL DEFAULT now(),
    next_check_at timestamptz NOT NULL,
    -- When the member last ran /refresh.
    wanted_at timestamptz,
    failures integer NOT NULL DEFAULT 0,
    -- Time spent unknown while other grants were confirmed, counted up to unconfirmed_until.
    unconfirmed_seconds double precision NOT NULL DEFAULT 0,
    unconfirmed_until timestamptz,
    warned boolean NOT NULL DEFAULT false,
    -- A loss that the provider reported and that has not been acted on.
    loss text CHECK (loss IN ('forbidden', 'invalid_grant', 'missing')),
    loss_seen_at timestamptz,
    released boolean NOT NULL DEFAULT false
-- Room on each page, so that the two updates of a refresh touch no index.
) WITH (fillfactor = 80);
CREATE INDEX grants_by_user ON grants (user_id);
CREATE INDEX grants_due ON grants (provider, next_check_at);
CREATE INDEX grants_with_loss ON grants (provider) WHERE loss IS NOT NULL;

CREATE TABLE links (
    provider text NOT NULL,
    persistent_key text NOT NULL,
    grant_id bigint NOT NULL REFERENCES grants ON DELETE CASCADE,
    user_id bigint NOT NULL,
    lodestone_id bigint NOT NULL,
    name text NOT NULL,
    world text NOT NULL,
    datacenter text NOT NULL,
    region text,
    avatar_url text,
    verified_at timestamptz,
    changed_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (provider, persistent_key),
    UNIQUE (lodestone_id, provider)
);
CREATE INDEX links_by_grant ON links (grant_id);
CREATE INDEX links_by_user ON links (user_id);

CREATE TABLE servers (
    id bigint PRIMARY KEY,
    name text NOT NULL,
    -- Roles, owner and the bot's own roles. Kept here because any process may run the server's jobs.
    layout jsonb NOT NULL,
    layout_read_at timestamptz NOT NULL DEFAULT now(),
    layout_changed_at timestamptz NOT NULL DEFAULT 'epoch',
    -- Roles that Discord refused although the layout allows them.
    refused_roles bigint[] NOT NULL DEFAULT '{}',
    seen_at timestamptz NOT NULL DEFAULT now(),
    removed_at timestamptz,
    -- No write before this time: Discord's bucket is empty, whichever process emptied it.
    resume_at timestamptz NOT NULL DEFAULT 'epoch',
    -- The member id that a running sweep has reached.
    sweep_after bigint,
    sweep_started_at timestamptz NOT NULL DEFAULT now(),
    bulk_changes bigint NOT NULL DEFAULT 0,
    main_only boolean NOT NULL DEFAULT false,
    strict boolean NOT NULL DEFAULT false,
    block_on_ban boolean NOT NULL DEFAULT false,
    nickname_template text,
    exempt_role bigint,
    log_channel bigint
);

CREATE TABLE rules (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    kind text NOT NULL CHECK (kind IN ('verified', 'unverified', 'world', 'datacenter', 'region')),
    value text NOT NULL,
    role_id bigint NOT NULL
);
CREATE UNIQUE INDEX rules_once ON rules (server_id, kind, lower(replace(value, ' ', '')), role_id);

-- By Lodestone ID, so that a character proved through two providers is shared once.
CREATE TABLE shares (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    lodestone_id bigint NOT NULL,
    shared_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    -- The main is the share chosen last, or else the oldest.
    chosen_at timestamptz,
    -- The member has left. The share waits for their return, and the server is shown none of it.
    away boolean NOT NULL DEFAULT false,
    PRIMARY KEY (server_id, user_id, lodestone_id)
);
CREATE INDEX shares_by_user ON shares (user_id);

CREATE TABLE blocks (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    lodestone_id bigint NOT NULL,
    blocked_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (server_id, lodestone_id)
);

-- Each share with its character. Of two proofs, the one that changed last describes it.
CREATE VIEW shared_characters AS
SELECT s.server_id, s.user_id, s.lodestone_id, s.shared_at, s.chosen_at, s.away,
       l.name, l.world, l.datacenter, l.region, l.avatar_url,
       EXISTS (
           SELECT FROM blocks b WHERE b.server_id = s.server_id AND b.lodestone_id = s.lodestone_id
       ) AS blocked
FROM shares s
CROSS JOIN LATERAL (
    SELECT * FROM links l
    WHERE l.lodestone_id = s.lodestone_id AND l.user_id = s.user_id
    ORDER BY l.changed_at DESC, l.provider LIMIT 1
) l;

CREATE TABLE ledger (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    role_id bigint NOT NULL,
    PRIMARY KEY (server_id, user_id, role_id)
);
CREATE INDEX ledger_by_user ON ledger (user_id);

CREATE TABLE nicknames (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    earlier text,
    applied text,
    -- Written before the Discord call.
    intended text,
    refused boolean NOT NULL DEFAULT false,
    PRIMARY KEY (server_id, user_id)
);
CREATE INDEX nicknames_by_user ON nicknames (user_id);

-- Members who are owed a sync. One job per server works through them.
CREATE TABLE backlog (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    -- 0: access and removals. 1: the rest of a fresh change. 2: bulk work.
    urgency smallint NOT NULL,
    -- Goes up with each new request, so that a sync never settles one that it has not seen.
    version bigint NOT NULL DEFAULT 0,
    queued_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    not_before timestamptz NOT NULL DEFAULT now(),
    attempts integer NOT NULL DEFAULT 0,
    -- The member as last seen, which spares a second read.
    member jsonb,
    member_at timestamptz,
    -- A write is on its way. After a crash the member is read again, and the write is not doubled.
    writing boolean NOT NULL DEFAULT false,
    -- The member deleted their data: forget them once their roles are off.
    erase boolean NOT NULL DEFAULT false,
    PRIMARY KEY (server_id, user_id)
);
-- The condition is always true. It keeps look-ups of one member on the primary key, which the
-- planner cannot tell from this index while the table is empty.
CREATE INDEX backlog_in_order ON backlog (server_id, urgency, queued_at) WHERE urgency <= 2;

CREATE TABLE invitations (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    secret_hash bytea NOT NULL UNIQUE,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    user_name text NOT NULL,
    wish jsonb NOT NULL,
    interaction_token bytea NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL,
    used boolean NOT NULL DEFAULT false
);
CREATE INDEX invitations_by_user ON invitations (user_id);

-- One trip to a provider and back. An invitation has one for each time its link was opened.
CREATE TABLE logins (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    invitation_id bigint NOT NULL REFERENCES invitations ON DELETE CASCADE,
    provider text NOT NULL,
    state_hash bytea UNIQUE,
    verifier bytea NOT NULL,
    confirm_hash bytea UNIQUE,
    -- Tokens and characters, from the callback until the member confirms or cancels.
    offer bytea,
    receipt jsonb,
    expires_at timestamptz NOT NULL
);
CREATE INDEX logins_by_invitation ON logins (invitation_id);

-- Ephemeral messages to edit once the member's sync has an outcome.
CREATE TABLE replies (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    interaction_token bytea NOT NULL,
    expires_at timestamptz NOT NULL,
    content text
);
CREATE INDEX replies_by_member ON replies (user_id, server_id);

-- What a member must be told: by DM, and in their next reply.
CREATE TABLE notices (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    user_id bigint NOT NULL,
    content text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    dm_tried boolean NOT NULL DEFAULT false,
    shown boolean NOT NULL DEFAULT false
);
CREATE INDEX notices_by_user ON notices (user_id);

-- Lines for a server's log channel. Problems stay after posting, for /status.
CREATE TABLE log_entries (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint,
    content text NOT NULL,
    problem boolean NOT NULL,
    posted boolean NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX log_entries_by_server ON log_entries (server_id, id);

-- Tokens of ended grants, waiting to be revoked at their provider.
CREATE TABLE discarded_tokens (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    provider text NOT NULL,
    refresh_token bytea NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);
