-- Urgency is now -1 for undoing, 0 for access, 1 for fresh changes that nobody watches, 2 for the rest of either,
-- 3 for joiners, 4 for repairs and 5 for bulk work.
UPDATE backlog SET urgency = CASE urgency WHEN 1 THEN 2 ELSE urgency + 2 END WHERE urgency > 0;
DROP INDEX backlog_in_order;
CREATE INDEX backlog_in_order ON backlog (server_id, urgency, queued_at) WHERE urgency <= 3;

-- The member as last seen, and then as each write since should have left them. Null while nothing is unconfirmed.
ALTER TABLE backlog ADD expected jsonb[];

ALTER TABLE servers ADD access_role bigint;

-- Nickname templates that wait for an admin to confirm them. Null turns nicknames off.
CREATE TABLE proposed_templates (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    template text,
    created_at timestamptz NOT NULL DEFAULT now()
);
