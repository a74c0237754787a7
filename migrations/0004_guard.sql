-- Members whose loss was acted on lately. They count towards a hold, so that a slow fault is seen.
-- One row each, so that no member can raise a hold by revoking again and again.
CREATE TABLE recent_losses (
    user_id bigint NOT NULL,
    provider text NOT NULL,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (user_id, provider)
);

ALTER TABLE providers
    DROP recent_losses,
    DROP recent_since,
    -- The hold is on a small group, and ends at recheck.max_unconfirmed without the operator.
    ADD hold_expires boolean NOT NULL DEFAULT false;

ALTER TABLE grants
    -- The Lodestone IDs that the waiting loss is about.
    ADD lost_characters bigint[],
    -- When the member was told that a hold will end with the loss of their link.
    ADD hold_warned_at timestamptz;

-- The wait between two uses of /refresh. It is apart from the grants, so that it outlives them.
CREATE TABLE refresh_cooldowns (
    user_id bigint PRIMARY KEY,
    expires_at timestamptz NOT NULL
);
