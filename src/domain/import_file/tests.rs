use super::*;
use crate::domain::spreadsheet;

const USER: &str = "123456789012345678";

/// Each row as `line: user character` or `line: problem`.
fn summary(bytes: &[u8]) -> Vec<String> {
    let row = |Row { line, entry }| match entry {
        Ok((user, CharacterQuery::Id(id))) => format!("{line}: {} {id}", user.0),
        Ok((user, CharacterQuery::Named { name, world })) => {
            format!("{line}: {} {name}@{world}", user.0)
        }
        Err(problem) => format!("{line}: {problem:?}"),
    };
    read(bytes).unwrap().into_iter().map(row).collect()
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
            units(u16::to_le_bytes, &text),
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
fn a_row_in_doubt_fails_with_its_cause_and_is_never_guessed() {
    let rows = [
        "someone;1000001",
        "1.23457E+17;1000001",
        "1,23457E+17;1000001",
        "123.456.789.012.345.000;1000001",
        "U;Sample Alpha",
        "U;2000002;1000001",
        "U;223456789012345678;1",
        "U;1000001",
    ];
    let causes = [
        "NoMember",
        "RoundedId",
        "RoundedId",
        "RoundedId",
        "NoCharacter",
        "SeveralCharacters",
        "SeveralMembers",
        "U 1000001",
    ];
    let expected: Vec<_> =
        (1..).zip(causes).map(|(line, it)| format!("{line}: {}", it.replace('U', USER))).collect();
    assert_eq!(summary(rows.join("\n").replace('U', USER).as_bytes()), expected);
    assert!(
        looks_rounded(UserId(123_456_789_012_345_000))
            && !looks_rounded(UserId(123_456_789_012_345_600))
    );
}

#[test]
fn no_other_cell_stands_in_for_one_that_is_missing() {
    for (text, causes) in [
        (
            "discord_id,lodestone_id,verified_by\nalice,Sample,\n1.2E+17,1000001,U\n,1000001,U",
            "NoMember RoundedId NoMember",
        ),
        ("1.2E+17,1000001,U", "RoundedId"),
        ("id,nickname,character,world\nU,Sample Nick,,Omega", "NoCharacter"),
        ("12,U,Sample Alpha\n13,U,", "NoCharacter NoCharacter"),
        ("U,1000001,\"Sample\nU,1000002,\n", "OpenQuote"),
    ] {
        let found = summary(text.replace('U', USER).as_bytes());
        assert_eq!(Vec::from_iter(found.iter().map(|row| &row[3..])).join(" "), causes, "{text}");
    }
}

#[test]
fn a_file_that_is_no_list_or_is_too_long_is_refused() {
    let rows = |count| format!("user,character\n{}", format!("{USER},1000001\n").repeat(count));
    assert_eq!(read(rows(MAX_ROWS).as_bytes()).unwrap().len(), MAX_ROWS);
    for (bytes, why) in [
        (rows(MAX_ROWS + 1).into_bytes(), Unusable::TooManyRows),
        (vec![b'a'; MAX_BYTES + 1], Unusable::TooLarge),
        (b"PK\x03\x04\x14\0\0\0\x08\0workbook.xml and more".to_vec(), Unusable::NotText),
        (rows(0).into_bytes(), Unusable::NoRows),
        (Vec::new(), Unusable::NoRows),
    ] {
        assert_eq!(read(&bytes).unwrap_err(), why);
    }
}

#[test]
fn no_written_cell_is_a_formula() {
    let row = ["=1+1", " @x", "a;=b", "plain"].map(String::from).to_vec();
    assert_eq!(spreadsheet::write([row]).unwrap(), "\u{feff}'=1+1,' @x,'a =b,plain\r\n");
}
