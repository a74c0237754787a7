//! Characters and worlds, with samples for tests that do not care which.

use chrono::{DateTime, Utc};

/// A world and where it lies. The name of a well-known world converts into one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct World {
    /// Such as `Balmung`.
    pub name: String,
    /// Such as `Crystal`.
    pub datacenter: String,
    /// `na`, `eu`, `jp` or `oc`.
    pub region: String,
}

const WELL_KNOWN: [(&str, &str, &str); 14] = [
    ("Adamantoise", "Aether", "na"),
    ("Gilgamesh", "Aether", "na"),
    ("Midgardsormr", "Aether", "na"),
    ("Balmung", "Crystal", "na"),
    ("Mateus", "Crystal", "na"),
    ("Excalibur", "Primal", "na"),
    ("Cerberus", "Chaos", "eu"),
    ("Omega", "Chaos", "eu"),
    ("Odin", "Light", "eu"),
    ("Phoenix", "Light", "eu"),
    ("Tonberry", "Elemental", "jp"),
    ("Bahamut", "Gaia", "jp"),
    ("Ravana", "Materia", "oc"),
    ("Sophia", "Materia", "oc"),
];

impl World {
    /// Any world, real or not.
    pub fn new(name: &str, datacenter: &str, region: &str) -> Self {
        Self { name: name.to_owned(), datacenter: datacenter.to_owned(), region: region.to_owned() }
    }

    /// The worlds that can be given by name alone.
    pub fn well_known() -> Vec<Self> {
        WELL_KNOWN
            .iter()
            .map(|(name, datacenter, region)| Self::new(name, datacenter, region))
            .collect()
    }
}

impl From<&str> for World {
    fn from(name: &str) -> Self {
        let known = WELL_KNOWN.iter().find(|(known, ..)| *known == name);
        let (_, datacenter, region) =
            known.unwrap_or_else(|| panic!("{name} is not well known: use World::new"));
        Self::new(name, datacenter, region)
    }
}

/// A verified character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Character {
    /// Its id on the Lodestone.
    pub lodestone_id: u64,
    /// First and last name.
    pub name: String,
    /// Its home world.
    pub world: World,
    /// When its holder proved it to the provider.
    pub verified_at: DateTime<Utc>,
}

impl Character {
    /// A character verified at the start of 2024.
    pub fn new(lodestone_id: u64, name: &str, world: impl Into<World>) -> Self {
        let verified_at = DateTime::from_timestamp(1_704_067_200, 0).expect("a valid date");
        Self { lodestone_id, name: name.to_owned(), world: world.into(), verified_at }
    }
}

/// `Sample Alpha`, `Sample Bravo`, and after the alphabet `Sample Alphab` and so on.
pub(crate) fn sample_name(number: u64) -> String {
    const WORDS: [&str; 26] = [
        "Alpha", "Bravo", "Charlie", "Delta", "Echo", "Foxtrot", "Golf", "Hotel", "India",
        "Juliett", "Kilo", "Lima", "Mike", "November", "Oscar", "Papa", "Quebec", "Romeo",
        "Sierra", "Tango", "Uniform", "Victor", "Whiskey", "Xray", "Yankee", "Zulu",
    ];
    let mut name = format!("Sample {}", WORDS[(number % 26) as usize]);
    let mut rest = number / 26;
    while rest > 0 {
        name.push(char::from(b'a' + (rest % 26) as u8));
        rest /= 26;
    }
    name
}
