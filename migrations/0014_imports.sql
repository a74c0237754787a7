-- How the file is read, as a `Sheet`, and each row as the file had it. Earlier imports get two plain columns.
ALTER TABLE imports ADD sheet jsonb NOT NULL
    DEFAULT '{"delimiter": 44, "titles": ["", ""],
              "columns": {"member": 0, "character": {"column": 1, "last_name": null, "has_ids": true}}}';
ALTER TABLE import_rows ADD text text,
    -- The row would change nothing. A draft keeps it, since it can be read again by other columns.
    ADD needless boolean NOT NULL DEFAULT false;
UPDATE import_rows SET text = concat('<@' || user_id || '>', ',', query ->> 'id',
                                     (query #>> '{named,name}') || ' @ ' || (query #>> '{named,world}'));
ALTER TABLE import_rows ALTER text SET NOT NULL;

-- When the stored profile was read. Of a list and a profile that disagree, the later counts.
ALTER TABLE characters ADD profile_seen_at timestamptz;
UPDATE characters SET profile_seen_at = profile_checked_at WHERE profile_state = 'public';

-- Characters that a list lacks and whose profile cannot say more, which a server's admins say have left.
CREATE TABLE ended_memberships (
    server_id bigint NOT NULL REFERENCES servers ON DELETE CASCADE,
    company_id text NOT NULL,
    lodestone_id bigint NOT NULL REFERENCES characters ON DELETE CASCADE,
    PRIMARY KEY (lodestone_id, company_id, server_id),
    FOREIGN KEY (company_id, lodestone_id) REFERENCES company_members ON DELETE CASCADE
);

-- The rows of a list that a later profile contradicts.
CREATE VIEW contradicted_members AS
SELECT company_id, lodestone_id FROM company_members JOIN characters USING (lodestone_id) JOIN companies ON id = company_id
WHERE profile_seen_at > read_at AND profile #>> '{company,id}' IS DISTINCT FROM company_id;
