//! What a player does with a character in the game.

use aetherpass_sandbox::World;

use crate::stage::{Person, RANKS, Stage};

const MAX_NAME: usize = 64;

pub fn own_character(stage: &Stage, me: &Person, typed: &str) -> Result<u64, &'static str> {
    let mut ids = stage.provider.characters(me.account).into_iter().map(|it| it.lodestone_id);
    ids.find(|id| id.to_string() == typed).ok_or("Pick one of your characters.")
}

pub fn transfer(stage: &Stage, character: u64, world: &str) -> Result<(), &'static str> {
    let world = World::well_known().into_iter().find(|it| it.name == world);
    let world = world.ok_or("Pick a world from the list.")?;
    stage.provider.transfer(character, world.clone());
    stage.lodestone.transfer(character, world);
    Ok(())
}

pub fn rename(stage: &Stage, character: u64, name: &str) -> Result<(), String> {
    if !(1..=MAX_NAME).contains(&name.chars().count()) || name.contains(char::is_control) {
        return Err(format!("A name is one line of 1 to {MAX_NAME} characters."));
    }
    stage.provider.rename(character, name);
    stage.lodestone.rename(character, name);
    Ok(())
}

/// Joins the company too, if the character is not in it.
pub fn take_rank(stage: &Stage, character: u64, rank: &str) -> Result<(), &'static str> {
    if !RANKS.contains(&rank) {
        return Err("Pick a rank from the list.");
    }
    stage.lodestone.join(character, stage.company, rank);
    stage.lodestone.sort_list(stage.company, &RANKS);
    Ok(())
}

/// Each with its achievement and its title.
pub const ULTIMATES: [(&str, u32, &str); 3] = [
    ("UCoB", 1993, "The Legend"),
    ("UWU", 2107, "The Ultimate Legend"),
    ("TEA", 2444, "The Perfect Legend"),
];

pub fn clear(stage: &Stage, id: u64, name: &str, wears_title: bool) -> Result<(), String> {
    let (_, achievement, title) =
        ULTIMATES.into_iter().find(|it| it.0 == name).ok_or("There is no such ultimate.")?;
    stage.lodestone.earn(id, &[achievement]);
    if wears_title {
        stage.lodestone.set_title(id, Some(title));
    }
    Ok(())
}
