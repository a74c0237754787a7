ALTER TABLE blocks
    -- The moderator. Null for a ban, for an older block, and once they have deleted their data.
    ADD blocked_by bigint,
    ADD by_ban boolean NOT NULL DEFAULT false,
    ADD reason text,
    -- A `BlockRank`: against whom the block stands, and who may lift it.
    ADD rank jsonb NOT NULL DEFAULT '"unranked"';
CREATE INDEX blocks_by_moderator ON blocks (blocked_by) WHERE blocked_by IS NOT NULL;

-- A sync gives each older block the rank of the member who shows its character.
INSERT INTO backlog (server_id, user_id, urgency)
SELECT DISTINCT server_id, user_id, 2 FROM blocks JOIN shares USING (server_id, lodestone_id)
ON CONFLICT DO NOTHING;
