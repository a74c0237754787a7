//! `/characters`: a member's own characters, and which of them this server sees.

use super::{
    action::{Action, List},
    error::Outcome,
    invocation::{Context, Invocation, answer},
    reply::{Reply, button, page_buttons, page_footer},
    verify::wording as members,
};
use crate::{
    domain::LodestoneId,
    roles::showing::{self, Choice},
    store::{
        oauth::{grants, oauth_proofs},
        servers::shares,
        sync::ledger,
    },
    text::{Card, say},
};

/// Each has a row of buttons, and the fifth row turns the page.
const PER_PAGE: usize = 4;

#[poise::command(slash_command, guild_only)]
pub async fn characters(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| page(invocation, 0).await).await
}

pub async fn page(invocation: &Invocation, page: usize) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let language = invocation.language;
    let all = invocation.own_characters().await?;
    if all.is_empty() {
        return Ok(Reply::from(say!(language, "no-characters"))
            .buttons([button(&say!(language, "button-verify"), &Action::AddCharacter)]));
    }
    let here = ledger::member_state(&mut *db.acquire().await?, server, invocation.user).await?;
    let proofs = oauth_proofs::of_user(db, invocation.user).await?;
    let grants = grants::of_user(db, invocation.user).await?;

    let pages = all.len().div_ceil(PER_PAGE);
    let page = page.min(pages - 1);
    let server = invocation.server().await?;
    let main_only = server.policy.settings.main_only && here.characters.len() > 1;
    let mut reply = Reply::from(
        Card::from(say!(language, "characters-heading", count = all.len()))
            .lines(main_only.then(|| say!(language, "characters-main-only")))
            .lines(here.member_blocked.then(|| say!(language, "member-blocked")))
            .lines(members::server_notes(
                language,
                &server,
                here.characters.first().or(all.first()),
            ))
            .footer(page_footer(language, page, pages)),
    );
    for character in all.iter().skip(page * PER_PAGE).take(PER_PAGE) {
        let id = character.id;
        let name = &character.name;
        let proves = |grant: &&grants::Status| {
            proofs.iter().any(|proof| proof.grant == grant.id && proof.copy.id == id)
        };
        let other_servers = shares::other_servers(db, server.id, invocation.user, id).await?;
        let card = members::character_card(
            language,
            character,
            &here,
            grants.iter().filter(proves),
            &other_servers,
        );
        reply = reply.card(card);

        let can_lead = here.characters.iter().skip(1).any(|other| other.id == id);
        let main = can_lead.then(|| {
            button(&say!(language, "button-make-main", name = name), &Action::MakeMain(id))
        });
        let toggle = match here.shows(id) {
            true => button(&say!(language, "button-hide", name = name), &Action::Hide(id)),
            false => button(&say!(language, "button-show", name = name), &Action::Show(id)),
        };
        reply = reply.buttons(main.into_iter().chain([toggle]));
    }
    let turn = page_buttons(language, List::Characters, page, pages).into_iter();
    Ok(reply.buttons(
        turn.chain([button(&say!(language, "button-add-another"), &Action::AddCharacter)]),
    ))
}

pub async fn choose(invocation: &Invocation, id: LodestoneId, choice: Choice) -> Outcome {
    let server = invocation.server().await?.id;
    showing::choose(&invocation.services, (server, invocation.user), id, choice, None).await?;
    let position = invocation.own_characters().await?.iter().position(|c| c.id == id);
    page(invocation, position.unwrap_or_default() / PER_PAGE).await
}
