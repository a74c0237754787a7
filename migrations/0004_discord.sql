-- Who is running `/roles create` in a server, so that two presses do not make each role twice.
-- It is a row and not a lock, because no connection is held while Discord is asked.
CREATE TABLE role_creation_leases (
    server_id bigint PRIMARY KEY REFERENCES servers ON DELETE CASCADE,
    holder bigint NOT NULL,
    expires_at timestamptz NOT NULL
);
