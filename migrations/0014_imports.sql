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
