//! What the page's forms do. Every input is checked before a sandbox control sees it, and an error
//! is for the person.

use std::collections::HashMap;

use aetherpass_sandbox::{Message, Modal, Visibility};

use crate::{
    commands, game, members,
    stage::{Person, Stage},
    views,
};

pub type Fields = HashMap<String, String>;

pub async fn apply(stage: &Stage, me: &Person, form: &Fields) -> Result<(), String> {
    let field = |name: &str| form.get(name).map_or("", |value| value.trim());
    let character = || game::own_character(stage, me, field("character"));
    let other = || stage.person(field("person")).ok_or("Pick a person from the list.");
    match field("do") {
        "run" => {
            members::require_presence(stage, me)?;
            let command =
                commands::find(stage, me, field("line")).ok_or("There is no such command.")?;
            stage.run(me, &command.line, &command.read(stage, form)?);
        }
        "press" => press(stage, me, field("message"), field("button"))
            .ok_or("That button is no longer there.")?,
        "choose" => choose(stage, me, field("message"), field("menu"), form)
            .ok_or("That menu is no longer there.")?,
        "submit" => submit(stage, me, field("interaction"), field("text"))
            .await
            .ok_or("That form is gone, or does not take that text.")?,
        "language" => {
            let known = commands::locales(stage).into_iter().find(|it| it == field("locale"));
            stage.discord.set_locale(me.user, &known.ok_or("Pick a language from the list.")?);
        }
        "open-server" => {
            stage.open_server(field("server")).ok_or("Pick a server from the list.")?
        }
        "join-server" => members::join(stage, me)?,
        "leave-server" => members::leave(stage, me)?,
        "ban" => members::ban(stage, me, other()?)?,
        "unban" => members::unban(stage, me, other()?)?,
        "give-role" => members::set_role(stage, me, other()?, field("role"), true)?,
        "take-role" => members::set_role(stage, me, other()?, field("role"), false)?,
        "transfer" => game::transfer(stage, character()?, field("world"))?,
        "rename" => game::rename(stage, character()?, field("name"))?,
        "bio" => stage.lodestone.set_bio(character()?, field("bio")),
        "rank" => game::take_rank(stage, character()?, field("rank"))?,
        "leave-company" => stage.lodestone.leave(character()?),
        "make-private" => stage.lodestone.set_visibility(character()?, Visibility::Private),
        "make-public" => stage.lodestone.set_visibility(character()?, Visibility::Public),
        "clear" => game::clear(stage, character()?, field("clear"), false)?,
        "wear-title" => game::clear(stage, character()?, field("clear"), true)?,
        "open-achievements" => {
            stage.lodestone.set_achievements_visibility(character()?, Visibility::Public)
        }
        "close-achievements" => {
            stage.lodestone.set_achievements_visibility(character()?, Visibility::Forbidden)
        }
        "revoke" => stage.provider.revoke_consent(me.account),
        "start-outage" => stage.set_provider_down(true),
        "end-outage" => stage.set_provider_down(false),
        _ => return Err("The page has no such action.".to_owned()),
    }
    Ok(())
}

fn find_message(stage: &Stage, me: &Person, id: &str) -> Option<Message> {
    views::visible(stage, me).into_iter().find(|message| message.id.to_string() == id)
}

fn press(stage: &Stage, me: &Person, message: &str, custom_id: &str) -> Option<()> {
    let message = find_message(stage, me, message)?;
    let mut buttons = message.buttons.iter().enumerate();
    let (index, button) = buttons
        .find(|(_, button)| !button.disabled && button.custom_id.as_deref() == Some(custom_id))?;
    let pressed = stage.discord.press(me.user, &message, index);
    stage.remember(me, format!("[{}]", button.label), pressed);
    Some(())
}

fn choose(stage: &Stage, me: &Person, message: &str, custom_id: &str, form: &Fields) -> Option<()> {
    let message = find_message(stage, me, message)?;
    let (index, menu) = message
        .selects
        .iter()
        .enumerate()
        .find(|(_, menu)| !menu.disabled && menu.custom_id == custom_id)?;
    let chosen = menu.options.iter().filter(|option| {
        form.iter().any(|(name, value)| name.starts_with("value") && *value == option.value)
    });
    let values = Vec::from_iter(chosen.map(|option| option.value.as_str()));
    (values.len() >= menu.min_values).then_some(())?;
    stage.remember(
        me,
        menu.placeholder.clone(),
        stage.discord.select_in(me.user, &message, index, &values),
    );
    Some(())
}

async fn submit(stage: &Stage, me: &Person, interaction: &str, text: &str) -> Option<()> {
    let fits = |form: Modal| (1..=form.max_length).contains(&text.chars().count());
    let asked = stage.asked_by(me).pop()?.interaction;
    (asked.id().to_string() == interaction && asked.form().is_some_and(fits)).then_some(())?;
    stage.remember(me, text.to_owned(), asked.submit(text).await);
    Some(())
}
