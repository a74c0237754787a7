use proptest::prelude::*;

use super::*;
use crate::domain::worlds;

fn read(typed: &str) -> Vec<String> {
    let show = |reading: &Reading| match &reading.home {
        Home::Unsaid => reading.name.clone(),
        Home::World(world) => format!("{} @ {world}", reading.name),
        Home::Datacenter(name) => format!("{} in {name}", reading.name),
        Home::UnknownWorld(world) => format!("{} @ {world}?", reading.name),
    };
    character(typed).map_or(Vec::new(), |typed| typed.readings().iter().map(show).collect())
}

fn sample() -> Character {
    Character {
        id: LodestoneId(1_000_001),
        name: "S'ample Al-t".into(),
        world: "Omega".into(),
        datacenter: "Chaos".into(),
        region: None,
        avatar_url: None,
        portrait_url: None,
        details: Default::default(),
    }
}

const SPELLINGS: &[&str] = &[
    "S'ample Al-t @ Omega",
    " s’ample   AL–T@omega [Chaos]",
    "S‘ample Al‑t (Omega)",
    "S´ample Al−t «Omega»",
    "S`ample Al-t <Omega>",
    "Sʼample Al-t, Omega.",
    "Ｓ＇ａｍｐｌｅ　Ａｌーｔ＠Ｏｍｅｇａ",
    "S'ample　Al－t（Omega）",
    "「S'ample Al-t」【Omega】。",
    "S'ample\u{a0}Al-t\u{200b}\u{202f}@ \u{200e}Ome\u{ad}ga\u{feff}",
    "S'ample Al-t\u{e05d}Omega",
    "\u{e090}S'ample Al-t❀Omega:",
    "S'ample Al-t🌸\u{fe0f}Omega",
    "S'ample Al-tOmega",
    "S'ample Al-tOmega [Chaos]",
    "S'ample Al-t\nOmega [Chaos]",
    "S'ample Al-t Omega",
    "S'ample Al-t - Omega",
    "S'ample Al-t / Chaos / Omega",
    "S'ample Al-t of Omega (EU)",
    "S'ample Al-t @ Omega [Shadow]",
    "Omega S'ample Al-t",
    "[Omega] S'ample Al-t",
    "“S'ample Al-t @ Oméga”!",
    "'S'ample Al-t' @ Omega",
    "`S'ample Al-t @ Omega`",
    "**S'ample Al-t** @ Omega (Chaos)",
];

#[test]
fn a_name_and_world_are_read_however_they_are_written() {
    for typed in SPELLINGS {
        assert_eq!(
            read(typed).first().map(String::as_str),
            Some("S'ample Al-t @ Omega"),
            "{typed}"
        );
        assert!(Search::new(typed).finds_character(&sample()), "{typed}");
    }
}

#[test]
fn a_name_that_is_also_a_world_stays_a_name() {
    for (typed, readings) in [
        ("Sample Alpha", &["Sample Alpha"][..]),
        ("Omega Alpha", &["Omega Alpha"]),
        ("Sample Godin", &["Sample Godin"]),
        ("SAMPLE GODIN", &["Sample Godin"]),
        ("Sample Al-Odin", &["Sample Al-odin"]),
        ("Sample Alpha (Omega)", &["Sample Alpha @ Omega"]),
        ("Sample Alpha Omega", &["Sample Alpha @ Omega"]),
        ("Omega Sample @ Alpha", &["Omega Sample @ Alpha"]),
        ("Light Sample Omega", &["Light Sample @ Omega"]),
        ("Sample Light @ Omega", &["Sample Light @ Omega"]),
        ("Omega Sample Alpha", &["Sample Alpha @ Omega", "Omega Sample @ Alpha"]),
        ("Omega Sample Alpha [Light]", &["Omega Sample @ Alpha"]),
        ("Shiva Sample Omgea", &["Sample Omgea @ Shiva", "Shiva Sample @ Omgea?"]),
        ("Sample McOdin", &["Sample Mc @ Odin", "Sample Mcodin"]),
    ] {
        assert_eq!(read(typed), readings, "{typed}");
    }
}

#[test]
fn a_home_that_is_no_known_world_is_told_apart() {
    for (typed, reading) in [
        ("Sample Alt'", "Sample Alt'"),
        ("Sample Alt @", "Sample Alt"),
        ("Sample Alt @ North America", "Sample Alt"),
        ("Sample Alt | FINAL FANTASY XIV, The Lodestone", "Sample Alt"),
        ("Sample Alt @ chaos", "Sample Alt in Chaos"),
        ("Sample Alt @ omgea", "Sample Alt @ Omgea?"),
        ("Sample Alt @ Innocence [Shadow]", "Sample Alt @ Innocence?"),
    ] {
        assert_eq!(read(typed), [reading], "{typed}");
    }
}

#[test]
fn ids_and_links_are_read_as_people_paste_them() {
    for typed in [
        " 1000001 ",
        "１０００００１",
        "#1000001.",
        "`1000001`",
        "1,000,001",
        "Lodestone ID: 1000001",
        "S'ample Al-t @ Omega · ID 1000001",
        "https://eu.finalfantasyxiv.com/lodestone/character/1000001/",
        "<https://jp.finalfantasyxiv.com/lodestone/character/1000001/class_job/?x=1#top>",
        "na.finalfantasyxiv.com/lodestone/character/1000001.",
        "HTTP://DE.FINALFANTASYXIV.COM/Lodestone/Character/1000001",
        "[1000001](<https://fr.finalfantasyxiv.com/lodestone/character/1000001/blog/77/>)",
        "S'ample Al-t | The Lodestone https://finalfantasyxiv.com/lodestone/character/1000001/です",
    ] {
        assert_eq!(character(typed), Ok(TypedCharacter::Id(sample().id)), "{typed}");
        assert!(Search::new(typed).finds_character(&sample()), "{typed}");
    }
}

#[test]
fn anything_else_is_refused_with_its_cause() {
    for (typed, cause) in [
        ("", Unreadable::NotAName),
        ("Sample", Unreadable::NotAName),
        ("Sample @ Balmung", Unreadable::NotAName),
        ("Sample Alt @ Omega, Odin", Unreadable::NotAName),
        ("Sample Alt @ X.read idp:character:all", Unreadable::NotAName),
        ("サンプル アルファ", Unreadable::OtherScript),
        ("0", Unreadable::NotAnId),
        ("-4", Unreadable::NotAnId),
        ("12 34", Unreadable::NotAnId),
        ("99999999999999999999999", Unreadable::NotAnId),
        ("<@1234>", Unreadable::Mention),
        ("https://example.com/lodestone/character/1234/", Unreadable::OtherLink),
        ("https://notfinalfantasyxiv.com/lodestone/character/1234/", Unreadable::OtherLink),
        ("https://na.finalfantasyxiv.com/lodestone/freecompany/1234/", Unreadable::OtherLink),
        ("https://na.finalfantasyxiv.com/lodestone/my/", Unreadable::OtherLink),
    ] {
        assert_eq!(character(typed), Err(cause), "{typed}");
    }
}

#[test]
fn half_typed_text_finds_a_character() {
    for typed in ["", "S’ample Al", "sample", "omega s'am", "al-t (Ome", "１０００"] {
        assert!(Search::new(typed).finds_character(&sample()), "{typed}");
    }
    for typed in ["S'ample Bravo", "S'ample Al-t @ Odin", "2", "on", "%"] {
        assert!(!Search::new(typed).finds_character(&sample()), "{typed}");
    }
}

#[test]
fn places_are_read_with_their_notes() {
    let world = |typed| place(typed, &worlds::world_names());
    for typed in [
        "Omega [Chaos]",
        "Ｏｍｅｇａ",
        "«omega»",
        "@Omega.",
        "Chaos - Omega",
        "OME ga",
        "Omega Chaos",
    ] {
        assert_eq!(world(typed), Some(Place::Known("Omega")), "{typed}");
    }
    assert_eq!(world("Pandæmonium"), Some(Place::Known("Pandaemonium")));
    assert_eq!(world("innocence [Shadow]"), Some(Place::Unknown("Innocence".into())));
    assert_eq!(world("Omega prime"), Some(Place::Unknown("Omega Prime".into())));
    assert_eq!(world("バハムート"), Some(Place::Unknown("バハムート".into())));
    assert_eq!([world("Omega, Odin"), world("<@1>"), world(" ")], [None, None, None]);

    for typed in ["Chaos DC", "Chaos (EU)", "Europe: Chaos Data Center"] {
        assert_eq!(area(typed), Some(Place::Known("Chaos")), "{typed}");
    }
    for typed in ["ＮＡ", "north america."] {
        assert_eq!(area(typed), Some(Place::Known("North America")), "{typed}");
    }
}

proptest! {
    #[test]
    fn whatever_is_read_is_safe_in_an_oauth_scope(
        typed in "(Omega|Chaos|Sample|of|[ '@(/.:-]|\\PC){0,12}"
    ) {
        place(&typed, &worlds::world_names());
        for reading in Search::new(&typed).readings() {
            let world = if let Home::UnknownWorld(world) = &reading.home { world } else { "" };
            let text = reading.name.replacen(' ', "", 1) + world;
            prop_assert!(text.chars().all(|c| c.is_ascii_alphabetic() || "'-".contains(c)));
        }
    }
}
