-- The pages of the Lodestone that somebody wants read.
CREATE TABLE page_reads (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    -- A `Page`, and then an `Answer`. Both go when the answer has been taken.
    page jsonb,
    answer jsonb,
    -- For whom, and whether they are waiting.
    server_id bigint,
    user_id bigint,
    urgent boolean NOT NULL DEFAULT true,
    -- The character whose facts wait for it. Such a row gets no answer: it goes.
    lodestone_id bigint REFERENCES characters ON DELETE CASCADE,
    -- It counts towards the user's limit once a request is sent, and outlasts its page for that.
    counted boolean NOT NULL DEFAULT false,
    sent boolean NOT NULL DEFAULT false,
    failures integer NOT NULL DEFAULT 0,
    created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    -- When its server and its member last went to the back of the line.
    server_turn timestamptz NOT NULL DEFAULT clock_timestamp(),
    member_turn timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX page_reads_by_user ON page_reads (user_id);
CREATE INDEX page_reads_by_character ON page_reads (lodestone_id);

-- Whoever waited for a lookup has stopped with the old process, and jobs ask again.
INSERT INTO page_reads (user_id, counted, sent, created_at)
SELECT user_id, true, true, created_at FROM character_lookups;
INSERT INTO page_reads (page, lodestone_id, created_at)
SELECT CASE WHEN awaits_company IS NULL THEN jsonb_build_object('profile', lodestone_id)
            ELSE jsonb_build_object('member_list', awaits_company) END, lodestone_id, wanted_at
FROM characters WHERE wanted_at IS NOT NULL
UNION ALL SELECT jsonb_build_object('member_list', id), NULL, wanted_at FROM companies WHERE wanted_at IS NOT NULL
ORDER BY wanted_at;

DROP TABLE character_lookups;
ALTER TABLE characters DROP wanted_at, DROP awaits_company;
ALTER TABLE companies DROP wanted_at;
