use super::*;
use crate::domain::{CharacterQuery, UserId};

const USER: &str = "123456789012345678";

/// Each row as `line: user character` or `line: problem`.
fn rows(sheet: &Sheet, records: &[Record]) -> Vec<String> {
    let row = |(record, cells): (&Record, Vec<String>)| {
        let entry = sheet.read(&cells).map(|(person, query)| {
            let person = match person {
                Person::Id(id) => id.to_string(),
                Person::Username(name) => format!("@{name}"),
            };
            match query {
                CharacterQuery::Id(id) => format!("{person} {id}"),
                CharacterQuery::Named { name, world } => format!("{person} {name}@{world}"),
            }
        });
        format!("{}: {}", record.line, entry.unwrap_or_else(|problem| format!("{problem:?}")))
    };
    records.iter().zip(sheet.rows(records)).map(row).collect()
}

/// The rows, or what the admin is asked first.
fn summary(bytes: &[u8]) -> Vec<String> {
    let (sheet, records) = read(bytes).unwrap();
    match sheet.columns.open.is_empty() {
        true => rows(&sheet, &records),
        false => vec![format!("0: asks {:?}", sheet.columns.open)],
    }
}

/// The same in one line, with `%` for the user and no line numbers.
fn outcome(text: &str) -> String {
    let rows = summary(text.replace('%', USER).as_bytes());
    rows.iter()
        .map(|row| row.split_once(": ").unwrap().1)
        .collect::<Vec<_>>()
        .join(", ")
        .replace(USER, "%")
}

#[test]
fn every_way_to_save_a_list_reads_the_same() {
    let link = "https://eu.finalfantasyxiv.com/lodestone/character/1000001/";
    for (text, line) in [
        (format!("{USER},1000001"), 1),
        (format!("1000001;{USER}\r\n"), 1),
        (format!("Membres vérifiés, 2026\n\nDiscord\tLodestone\n\t\n<@!{USER}>\t{link}\n"), 5),
        (
            format!(
                "sep=;\r#;Guild ID;User ID;Level;Lodestone ID\r7;223456789012345678;'{USER};100;1000001"
            ),
            3,
        ),
        (format!("a,b\n\n\n\"=\"\"{USER}\"\"\",\"1,000,001\""), 4),
        (format!("https://discord.com/users/{USER}, 1000001.0 ,"), 1),
    ] {
        let units = |bytes: fn(u16) -> [u8; 2], text: &str| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            units(u16::to_le_bytes, &marked),
            units(u16::to_be_bytes, &marked),
            encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        ] {
            assert_eq!(summary(&bytes), [format!("{line}: {USER} 1000001")], "{text}");
        }
    }
}

#[test]
fn a_name_and_world_may_be_in_one_cell_or_two() {
    for text in [
        format!("{USER},Sample Alpha @ Omega"),
        format!("{USER};Sample Alpha, Omega"),
        format!("3,Omega,Sample Alpha,{USER}"),
        "１２３４５６７８９０１２３４５６７８,Sample Alpha,Omega".into(),
        format!("{USER},Sample Alpha,Omega [Chaos]"),
        format!("id,nickname,character,world\n{USER},Sample Nick,Sample Alpha,omega"),
    ] {
        assert!(
            summary(text.as_bytes())[0].ends_with(&format!("{USER} Sample Alpha@Omega")),
            "{text}: {:?}",
            summary(text.as_bytes())
        );
    }
}

#[test]
fn columns_are_decided_by_their_titles_and_values_together() {
    for text in [
        "Discord ID,Character #,Character Name,World\n%,1,Sample Alpha,Omega",
        "discord_id,character_name,world,character_ilvl\n%,Sample Alpha,Omega,730",
        "user_id,character_id,name,server\n%,17,Sample Alpha,Omega",
        "Discord,First,Last,World,Main job\n%,Sample,Alpha,Omega,White Mage",
        "discord_id,name,world,note\n%,Sample Alpha,Omega,new here",
        "id,Favourite food,Name,Home World,Gil\n%,fried rice,Sample Alpha,Omega,1000000",
        "Discord,Discord name,Character,World\n%,Sample Nick,Sample Alpha,Omega",
        "ユーザーID,キャラクター名,ワールド,備考\n%,Sample Alpha,Omega,new here",
        "Mitglied;Vorname;Nachname;Stammwelt;Notiz\n%;Sample;Alpha;Omega;neu hier",
        "Utilisateur;Prénom;Nom;Monde\n%;Sample;Alpha;Omega",
        "| Discord | Personnage | Serveur |\n|---|---|---|\n| % | Sample Alpha | Omega |",
        "user,lodestone,character,world\n%,,Sample Alpha,Omega",
    ] {
        assert_eq!(outcome(text), "% Sample Alpha@Omega", "{text}");
    }
    for text in
        ["Member,Snowflake,Lodestone\nSample Nick,%,1000001", "%|1000001", "7,%,1000001,Omega"]
    {
        assert_eq!(outcome(text), "% 1000001", "{text}");
    }
    let japanese = format!("メンバー,キャラクター名,ワールド\r\n{USER},Sample Alpha,Omega");
    assert_eq!(
        summary(&encoding_rs::SHIFT_JIS.encode(&japanese).0),
        [format!("2: {USER} Sample Alpha@Omega")]
    );
}

#[test]
fn a_companys_own_sheet_has_usernames() {
    let sheet = "Member,Rank,Discord,World\nSample Alpha,Officer,@sample.one,Omega\nSample Bravo,Member,Sample Nick,Omega";
    assert_eq!(outcome(sheet), "@sample.one Sample Alpha@Omega, NoMember");
}

#[test]
fn a_column_of_other_members_never_takes_the_place_of_a_titled_one() {
    let with = |title: &str, member: &str| {
        outcome(&format!("Discord name,Character,World,{title}\n{member},Sample Alt,Omega,%"))
    };
    for title in ["Recruiter", "Recruiter Discord ID", "Mentor"] {
        assert_eq!(with(title, "sample_member"), "@sample_member Sample Alt@Omega");
    }
    assert_eq!(with("Mentor", "Sample Member"), "asks {Member}");
}

#[test]
fn a_programs_word_for_no_value_is_nobodys_username() {
    let rows = "user,lodestone\nnull,1000001\nNaN,1000001\n@null,1000001";
    assert_eq!(outcome(rows), "NoMember, NoMember, @null 1000001");
}

#[test]
fn a_claim_that_the_file_calls_unproved_is_left_out() {
    for (title, proved, unproved) in [
        ("is_verified", "1", "0"),
        ("Verified", "TRUE", "false"),
        ("status", "1", "-1"),
        ("status", "verified", "pending"),
        ("verified_at", "2026-01-02 03:04", ""),
        ("Bestätigt", "ja", "nein"),
        ("認証", "済", "未"),
        ("banned", "", "1"),
    ] {
        let text = format!("user,lodestone,{title}\n%,1000001,{proved}\n%,1000002,{unproved}");
        assert_eq!(outcome(&text), "% 1000001, NotVerified", "{text}");
    }
    assert_eq!(outcome("%,1000001,true\n%,1000002,false"), "% 1000001, NotVerified");
}

#[test]
fn where_two_columns_could_be_meant_the_admin_decides() {
    for (text, part, column, expected) in [
        ("%;2000002;1000001", Part::Character, 2, "% 1000001"),
        ("%;223456789012345678;1000001", Part::Member, 0, "% 1000001"),
        (
            "user,Main character,Alt character,World\n%,Sample Alpha,Sample Bravo,Omega",
            Part::Character,
            2,
            "% Sample Bravo@Omega",
        ),
        (
            "user,name,world,old world\n%,Sample Alpha,Omega,Odin",
            Part::World,
            2,
            "% Sample Alpha@Omega",
        ),
        ("user,character_id,level\n%,17,90", Part::Character, 1, "% 17"),
        ("%,Sample,Bravo,Omega", Part::Character, 1, "% Sample Bravo@Omega"),
        ("%,Sample Alpha,new here,Omega", Part::Character, 1, "% Sample Alpha@Omega"),
        ("sample.one,Sample Alpha,Omega", Part::Member, 0, "@sample.one Sample Alpha@Omega"),
    ] {
        let (mut sheet, records) = read(text.replace('%', USER).as_bytes()).unwrap();
        assert_eq!(sheet.columns.open, [part].into(), "{text}");
        sheet.choose(part, Some(column), &records);
        assert!(sheet.columns.open.is_empty());
        assert_eq!(rows(&sheet, &records)[0][3..].replace(USER, "%"), expected, "{text}");
    }
}

#[test]
fn a_rounded_id_is_never_guessed() {
    let rows = "user;character\n1.23457E+17;1000001\n1,23457E+17;1000001\n123.456.789.012.345.000;1000001\n%;1000001";
    assert_eq!(outcome(rows), "RoundedId, RoundedId, RoundedId, % 1000001");
    assert!(
        looks_rounded(UserId(123_456_789_012_345_000))
            && !looks_rounded(UserId(123_456_789_012_345_600))
    );
}

#[test]
fn no_other_cell_stands_in_for_one_that_is_missing() {
    for (text, causes) in [
        (
            "discord_id,lodestone_id,verified_by\nSample Nick,Sample,\n1.2E+17,1000001,%\n,1000001,%",
            "NoMember, RoundedId, NoMember",
        ),
        ("1.2E+17,1000001,%", "asks {Member}"),
        ("id,nickname,character,world\n%,Sample Nick,,Omega", "NoCharacter"),
        ("discord_id,name,world,note\n%,,Omega,new here", "NoCharacter"),
        (
            "user,character name,world\n%,Sample Alpha,Omega\n%,730,Omega",
            "% Sample Alpha@Omega, NoCharacter",
        ),
        ("12,%,Sample Alpha\n13,%,", "NoCharacter, NoCharacter"),
        ("%,1000001,\"Sample\n%,1000002,\n", "OpenQuote"),
    ] {
        assert_eq!(outcome(text), causes, "{text}");
    }
}

#[test]
fn a_file_that_is_no_list_or_is_too_long_is_refused() {
    let rows = |count| format!("user,character\n{}", format!("{USER},1000001\n").repeat(count));
    assert_eq!(read(rows(MAX_ROWS).as_bytes()).unwrap().1.len(), MAX_ROWS);
    for (bytes, why) in [
        (rows(MAX_ROWS + 1).into_bytes(), Unusable::TooManyRows),
        (vec![b'a'; MAX_BYTES + 1], Unusable::TooLarge),
        (b"PK\x03\x04\x14\0\0\0\x08\0workbook.xml and more".to_vec(), Unusable::NotText),
        (rows(1).encode_utf16().flat_map(u16::to_le_bytes).collect(), Unusable::NotText),
        (rows(0).into_bytes(), Unusable::NoRows),
        (Vec::new(), Unusable::NoRows),
        (format!("{USER}\n{USER}").into_bytes(), Unusable::OneColumn),
        (vec![b','; MAX_BYTES], Unusable::TooManyColumns),
        (b"a,".repeat(MAX_BYTES / 2), Unusable::TooManyColumns),
        (
            format!("{}{}", rows(SAMPLE), "a,".repeat(MAX_COLUMNS)).into_bytes(),
            Unusable::TooManyColumns,
        ),
        (
            format!("[\n  {{\"user\": \"{USER}\", \"character\": 1000001}}\n]").into_bytes(),
            Unusable::Json,
        ),
        (format!("{{\"user\":\"{USER}\"}}\n{{\"user\":\"{USER}\"}}").into_bytes(), Unusable::Json),
    ] {
        assert_eq!(read(&bytes).unwrap_err(), why);
    }
}

#[test]
fn no_written_cell_is_a_formula() {
    let row = ["=1+1", " @x", "a;=b", "plain"].map(String::from).to_vec();
    assert_eq!(
        spreadsheet::write(crate::domain::Language::ENGLISH, [row]).unwrap(),
        "\u{feff}'=1+1,' @x,'a =b,plain\r\n"
    );
}
