//! The game's jobs as of patch 7.51. A job and its class have one level, which goes by the job's name.

use super::worlds::same_name;

pub struct GameJob {
    pub name: &'static str,
    pub abbreviation: &'static str,
    /// What the Lodestone calls it until the job is unlocked.
    pub class: Option<&'static str>,
}

const fn job(
    name: &'static str,
    abbreviation: &'static str,
    class: Option<&'static str>,
) -> GameJob {
    GameJob { name, abbreviation, class }
}

static COMBAT: [GameJob; 23] = [
    job("Paladin", "PLD", Some("Gladiator")),
    job("Warrior", "WAR", Some("Marauder")),
    job("Dark Knight", "DRK", None),
    job("Gunbreaker", "GNB", None),
    job("White Mage", "WHM", Some("Conjurer")),
    job("Scholar", "SCH", None),
    job("Astrologian", "AST", None),
    job("Sage", "SGE", None),
    job("Monk", "MNK", Some("Pugilist")),
    job("Dragoon", "DRG", Some("Lancer")),
    job("Ninja", "NIN", Some("Rogue")),
    job("Samurai", "SAM", None),
    job("Reaper", "RPR", None),
    job("Viper", "VPR", None),
    job("Bard", "BRD", Some("Archer")),
    job("Machinist", "MCH", None),
    job("Dancer", "DNC", None),
    job("Black Mage", "BLM", Some("Thaumaturge")),
    job("Summoner", "SMN", Some("Arcanist")),
    job("Red Mage", "RDM", None),
    job("Pictomancer", "PCT", None),
    job("Blue Mage", "BLU", None),
    job("Beastmaster", "BST", None),
];

static TRADES: [GameJob; 11] = [
    job("Carpenter", "CRP", None),
    job("Blacksmith", "BSM", None),
    job("Armorer", "ARM", None),
    job("Goldsmith", "GSM", None),
    job("Leatherworker", "LTW", None),
    job("Weaver", "WVR", None),
    job("Alchemist", "ALC", None),
    job("Culinarian", "CUL", None),
    job("Miner", "MIN", None),
    job("Botanist", "BTN", None),
    job("Fisher", "FSH", None),
];

pub fn all() -> impl Iterator<Item = &'static GameJob> {
    COMBAT.iter().chain(&TRADES)
}

/// By its name, its abbreviation or its class.
pub fn find(text: &str) -> Option<&'static GameJob> {
    all().find(|job| job.names().any(|name| same_name(name, text)))
}

/// The game's highest level at patch 7.51.
pub const MAX_LEVEL: u8 = 100;

/// A job that is not in the table counts, since the game adds only combat jobs.
pub fn is_combat(name: &str) -> bool {
    TRADES.iter().all(|job| job.name != name)
}

impl GameJob {
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        [self.name, self.abbreviation].into_iter().chain(self.class)
    }
}
