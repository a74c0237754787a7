-- False until the bot has seen the member in the server since they shared the character.
ALTER TABLE shares ADD announced boolean NOT NULL DEFAULT true;

-- All that a server's staff may know: a server learns nothing of someone who is away. Every look-up
-- for staff reads this, unless Discord has just said that the member is there.
CREATE VIEW visible_characters AS SELECT * FROM shared_characters WHERE NOT away;

-- A line about a member's characters is posted only once a sync has found them in the server.
ALTER TABLE log_entries ADD awaits_presence boolean NOT NULL DEFAULT false;
CREATE INDEX log_entries_awaiting ON log_entries (server_id, user_id) WHERE awaits_presence;

-- If the exempt role arrives before this time, the role is taken back.
ALTER TABLE ledger ADD new_until timestamptz NOT NULL DEFAULT 'epoch';

-- Urgency 2 is now for repairs, and 3 for bulk work.
UPDATE backlog SET urgency = 3 WHERE urgency = 2;
-- For how long Discord has failed this member's sync. Time spent in line does not count.
ALTER TABLE backlog ADD failed_seconds double precision NOT NULL DEFAULT 0;
CREATE INDEX backlog_erasures ON backlog (server_id) WHERE erase;

-- Writes to one member that did not last, or that Discord refused.
CREATE TABLE setbacks (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    user_id bigint NOT NULL,
    -- 0 is the nickname.
    role_id bigint NOT NULL,
    giving boolean NOT NULL,
    -- Otherwise somebody keeps undoing the write.
    refused boolean NOT NULL,
    rounds integer NOT NULL,
    retry_at timestamptz NOT NULL,
    -- The write is owed, and waits for retry_at.
    waiting boolean NOT NULL,
    -- No write of this role to anyone has succeeded since this one was first refused.
    blames_role boolean NOT NULL,
    PRIMARY KEY (server_id, user_id, role_id, giving)
);
CREATE INDEX setbacks_by_user ON setbacks (user_id);
CREATE INDEX setbacks_blaming ON setbacks (server_id, role_id) WHERE blames_role;
