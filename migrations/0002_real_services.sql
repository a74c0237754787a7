ALTER TABLE servers ADD fast boolean NOT NULL DEFAULT false;
COMMENT ON COLUMN servers.resume_at IS 'No request before this time: Discord failed for the whole server.';

-- Discord's buckets as the last sync left them, so that any process can go on without a 429.
CREATE TABLE buckets (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    name text NOT NULL,
    capacity bigint NOT NULL,
    length_seconds double precision NOT NULL,
    remaining bigint NOT NULL,
    closes_at timestamptz NOT NULL,
    PRIMARY KEY (server_id, name)
);

-- Urgency -1 is new: somebody's change, which fast mode undid, is to be put back.
ALTER TABLE backlog
    -- What the latest plan has left to do. Until there is one, a member counts as one write.
    ADD role_writes integer NOT NULL DEFAULT 1,
    ADD renames boolean NOT NULL DEFAULT false,
    -- Until then, fast mode leaves this member to single writes.
    ADD singly_until timestamptz NOT NULL DEFAULT 'epoch';
-- One index for each bucket that a member can be waiting for.
CREATE INDEX backlog_to_plan ON backlog (server_id, urgency, queued_at)
    WHERE member IS NULL OR writing OR (role_writes = 0 AND NOT renames);
CREATE INDEX backlog_for_roles ON backlog (server_id, urgency, queued_at)
    WHERE member IS NOT NULL AND NOT writing AND role_writes > 0;
CREATE INDEX backlog_for_nicknames ON backlog (server_id, urgency, queued_at)
    WHERE member IS NOT NULL AND NOT writing AND renames;
CREATE INDEX backlog_postponed ON backlog (server_id, not_before) WHERE attempts > 0;

-- Writes of a member's whole list of roles, from just before they are sent until their event comes.
CREATE TABLE overwrites (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    read_roles bigint[] NOT NULL,
    written_roles bigint[] NOT NULL,
    seen_roles bigint[],
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (server_id, user_id)
);

-- Other people's changes that such a write undid.
CREATE TABLE put_backs (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    role_id bigint NOT NULL,
    held boolean NOT NULL,
    PRIMARY KEY (server_id, user_id, role_id)
);

ALTER TABLE replies
    -- The content is the outcome, and not news on the way to it.
    ADD final boolean NOT NULL DEFAULT true,
    ADD sent boolean NOT NULL DEFAULT false,
    -- An edit is on its way, or has failed.
    ADD not_before timestamptz NOT NULL DEFAULT 'epoch';
CREATE INDEX replies_by_server ON replies (server_id, id);

ALTER TABLE notices
    ADD dm_attempts integer NOT NULL DEFAULT 0,
    ADD dm_not_before timestamptz NOT NULL DEFAULT now();
CREATE INDEX notices_to_send ON notices (dm_not_before, id) WHERE NOT dm_tried;

-- A provider serves a stored copy of each character, and some update it on request.
ALTER TABLE links
    -- The date that the provider gives its copy.
    ADD copied_at timestamptz,
    -- The latest request to update the copy: when, the copy's date at the time, and the answer.
    ADD update_asked_at timestamptz,
    ADD update_asked_about timestamptz,
    ADD update_answer text CHECK (update_answer IN ('queued', 'fresh', 'refused', 'failed'));

-- No copy is asked to be updated before this time. Re-checks go on.
ALTER TABLE providers ADD updates_resume_at timestamptz;

-- The token of each sign-in, from the code exchange until the member confirms. It has no foreign key,
-- so that it outlives its login however that is deleted, and is then revoked.
CREATE TABLE unconfirmed_tokens (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    login_id bigint NOT NULL UNIQUE,
    provider text NOT NULL,
    sealed_token bytea NOT NULL
);

-- Who is running `/roles create` in a server, so that two presses do not make each role twice.
-- It is a row and not a lock, because no connection is held while Discord is asked.
CREATE TABLE role_creation_leases (
    server_id bigint PRIMARY KEY REFERENCES servers ON DELETE CASCADE,
    holder bigint NOT NULL,
    expires_at timestamptz NOT NULL
);
