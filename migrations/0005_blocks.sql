ALTER TABLE blocks
    -- The moderator. Null for a ban, for an older block, and once they have deleted their data.
    ADD blocked_by bigint,
    ADD by_ban boolean NOT NULL DEFAULT false,
    ADD reason text,
    -- A `BlockRank`: against whom the block stands, and who may lift it.
    ADD rank jsonb NOT NULL DEFAULT '{"holder": "everyone"}';
CREATE INDEX blocks_by_moderator ON blocks (blocked_by) WHERE blocked_by IS NOT NULL;
