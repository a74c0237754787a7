-- What stayed behind when the last two proofs of a character, or of a member, ended at once.
DELETE FROM characters c WHERE NOT EXISTS (SELECT FROM proofs WHERE lodestone_id = c.lodestone_id);
DELETE FROM member_languages l WHERE NOT EXISTS (SELECT FROM proofs WHERE user_id = l.user_id);
