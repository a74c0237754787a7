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
