-- The latest panel in each channel, so that `/setup` posts no second one.
CREATE TABLE panels (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    channel_id bigint NOT NULL,
    message_id bigint NOT NULL,
    PRIMARY KEY (server_id, channel_id)
);

-- What an admin has answered in one run of `/setup`, for which its buttons have no room.
CREATE TABLE setups (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    answers jsonb NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);

-- The member has left the server since they asked. It decides only what the last page says.
ALTER TABLE invitations ADD member_left boolean NOT NULL DEFAULT false;
