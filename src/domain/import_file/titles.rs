//! What a column's title says of it, in any of the four languages.

use crate::domain::reader::search_key;

/// A word of up to four Latin letters counts only by itself, and a longer one also inside another.
type Words = &'static [&'static str];

const MEMBER: Words = &["member", "membre", "mitglied", "メンバー"];
const DISCORD: Words = &[
    "discord",
    "snowflake",
    "user",
    "userid",
    "username",
    "uid",
    "handle",
    "tag",
    "mention",
    "benutzer",
    "nutzer",
    "utilisateur",
    "pseudo",
    "ユーザ",
    "ディスコ",
];
const LODESTONE: Words = &["lodestone", "ロードストーン", "ロドスト"];
const CHARACTER: Words =
    &["chara", "char", "charid", "charname", "ffxiv", "ign", "toon", "perso", "キャラ"];
const NAME: Words = &["name", "nom", "fullname", "名"];
const FIRST_NAME: Words = &["first", "forename", "given", "vorname", "prenom", "ファースト"];
const LAST_NAME: Words =
    &["last", "lastname", "surname", "family", "nachname", "famille", "ラスト", "ファミリー", "姓"];
const WORLD: Words =
    &["world", "server", "welt", "stammwelt", "monde", "serveur", "ワールド", "サーバ", "鯖"];
const STATUS: Words = &[
    "verified",
    "status",
    "state",
    "confirmed",
    "proved",
    "proven",
    "approved",
    "valid",
    "verification",
    "verifiziert",
    "bestatigt",
    "verifie",
    "confirme",
    "statut",
    "etat",
    "認証",
    "承認",
    "ステータス",
    "状態",
];
/// A yes in such a column is a claim that does not stand.
const NOT_STANDING: Words = &[
    "unverified",
    "unconfirmed",
    "invalid",
    "not",
    "pending",
    "revoked",
    "banned",
    "blocked",
    "deleted",
    "gesperrt",
    "nicht",
    "unbestatigt",
    "bloque",
    "non",
    "未認証",
    "ブロック",
];
const MAIN: Words = &["main", "ismain", "primary", "haupt", "principal", "メイン"];
/// Columns that are never read, whatever else their title says.
const OTHER: Words = &[
    "note",
    "notes",
    "comment",
    "remark",
    "reason",
    "cause",
    "job",
    "jobs",
    "class",
    "level",
    "lvl",
    "ilvl",
    "title",
    "role",
    "roles",
    "channel",
    "guild",
    "company",
    "fc",
    "rank",
    "by",
    "nick",
    "nickname",
    "display",
    "no",
    "nr",
    "count",
    "line",
    "code",
    "token",
    "avatar",
    "recruit",
    "referr",
    "inviter",
    "sponsor",
    "werber",
    "recruteur",
    "parrain",
    "紹介",
    "notiz",
    "bemerkung",
    "kommentar",
    "ursache",
    "klasse",
    "stufe",
    "rang",
    "rolle",
    "gesellschaft",
    "von",
    "spitzname",
    "zeile",
    "remarque",
    "metier",
    "niveau",
    "compagnie",
    "par",
    "surnom",
    "ligne",
    "メモ",
    "備考",
    "理由",
    "原因",
    "ジョブ",
    "クラス",
    "レベル",
    "ランク",
    "ロール",
    "カンパニー",
    "ニックネーム",
    "番号",
    "認証方法",
    "認証者",
];

#[derive(Default)]
pub struct Title {
    key: String,
    words: Vec<String>,
    is_count: bool,
}

impl Title {
    pub fn read(text: &str) -> Self {
        let text: String = text.chars().take(100).collect();
        let mut spaced = String::new();
        for (c, before) in text.chars().zip(" ".chars().chain(text.chars())) {
            spaced.extend((c.is_uppercase() && before.is_lowercase()).then_some(' '));
            spaced.push(c);
        }
        let words = spaced.split(|c: char| !c.is_alphanumeric()).map(search_key).collect();
        Self { key: search_key(&text), words, is_count: text.contains(['#', '№']) }
    }

    fn says(&self, words: Words) -> bool {
        words.iter().any(|word| match word.len() <= 4 && word.is_ascii() {
            true => self.words.iter().any(|own| own == word),
            false => self.key.contains(word),
        })
    }

    pub fn is_blank(&self) -> bool {
        self.key.is_empty() && !self.is_count
    }

    pub fn is_known(&self) -> bool {
        self.key == "id"
            || [MEMBER, DISCORD, LODESTONE, CHARACTER, NAME, FIRST_NAME, LAST_NAME, WORLD, STATUS]
                .iter()
                .any(|words| self.says(words))
    }

    pub fn is_other(&self) -> bool {
        self.says(OTHER) || (self.is_count && !self.says(LODESTONE) && !self.says(DISCORD))
    }

    /// How plainly it is for the member: a company's own sheet has its characters under "Member".
    pub fn for_member(&self) -> u8 {
        match (self.says(DISCORD), self.says(MEMBER) || self.key == "id") {
            _ if self.for_character() > 1 && !self.says(&["discord"]) => 0,
            (true, _) => 2,
            (false, is_member) => is_member.into(),
        }
    }

    /// How plainly it is for the character.
    pub fn for_character(&self) -> u8 {
        if self.says(LODESTONE) {
            3
        } else if self.says(CHARACTER) {
            2
        } else {
            (self.says(NAME) && !self.says(DISCORD) && !self.is_for_world()).into()
        }
    }

    pub fn is_for_name(&self) -> bool {
        self.says(NAME)
    }

    pub fn is_for_first_name(&self) -> bool {
        self.says(FIRST_NAME) || self.key == "名"
    }

    /// Beside a first name, "Name" and "Nom" are the last.
    pub fn is_for_last_name(&self) -> bool {
        self.says(LAST_NAME) || ["name", "nom"].contains(&self.key.as_str())
    }

    pub fn is_for_world(&self) -> bool {
        self.says(WORLD)
    }

    pub fn is_for_main(&self) -> bool {
        self.says(MAIN)
    }

    pub fn is_for_status(&self) -> bool {
        self.says(STATUS) || self.is_negated()
    }

    pub fn is_negated(&self) -> bool {
        self.says(NOT_STANDING)
    }
}
