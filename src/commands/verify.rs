//! `/verify`: offers what is linked already, and a way to link more.

use secrecy::ExposeSecret;
use serenity::all::CreateButton;

use super::{
    Context, Outcome,
    action::{Action, List},
    call::{Call, Stop, answer, refusal},
    reply::{Reply, button},
    wording::{self, members},
};
use crate::{
    domain::{CharacterQuery, LodestoneId, Wish},
    linking::{
        begin::{self, Applicant, Invited},
        sharing::{self, Choice},
    },
    store::ledger,
};

const MAX_OFFERS: usize = 14;

/// Prove that a Final Fantasy XIV character is yours, and get its roles
#[poise::command(slash_command, guild_only)]
pub async fn verify(
    context: Context<'_>,
    #[description = "One character: a Lodestone ID, a Lodestone URL or First Last @ World"]
    #[max_length = 200]
    character: Option<String>,
    #[description = "Ask for all your characters; you still choose which to keep"] all: Option<
        bool,
    >,
) -> anyhow::Result<()> {
    answer(context, async |call| {
        let wish = match (character, all) {
            (Some(_), Some(true)) => return Err(refusal(members::ONE_OR_ALL)),
            (Some(typed), _) => Wish::One(query(&typed)?),
            (None, Some(true)) => Wish::All,
            (None, _) => Wish::Any,
        };
        begin(call, &wish).await
    })
    .await
}

pub fn query(typed: &str) -> Result<CharacterQuery, Stop> {
    typed.parse().map_err(|_| refusal(wording::not_a_character(typed)))
}

pub async fn begin(call: &Call, wish: &Wish) -> Outcome {
    let (db, server) = (&call.services.db, call.server().await?.id);
    let here = ledger::standing(&mut *db.acquire().await?, server, call.user).await?;
    let mut offers = sharing::characters_of(db, call.user).await?;
    offers.retain(|c| !here.shows(c.id) && wish.named().is_none_or(|query| query.matches(c)));

    let (text, links) = invitation(call, wish).await?;
    let more =
        (offers.len() > MAX_OFFERS).then(|| button("More…", &Action::Page(List::Characters, 0)));
    let buttons =
        offers.iter().take(MAX_OFFERS).map(|c| button(&members::use_label(c), &Action::Use(c.id)));
    let text = members::verify(&here.characters, offers.len(), &text);
    Ok(Reply::from(text).buttons(buttons.chain(more)).buttons(links))
}

pub async fn in_browser(call: &Call, wish: &Wish) -> Outcome {
    call.server().await?;
    let (text, links) = invitation(call, wish).await?;
    Ok(Reply::from(text).buttons(links))
}

async fn invitation(call: &Call, wish: &Wish) -> Result<(String, Vec<CreateButton>), Stop> {
    let applicant = Applicant {
        server: call.server_id()?,
        user: call.user,
        user_name: &call.user_name,
        interaction_token: &call.token,
    };
    Ok(match begin::invite(&call.services, applicant, wish).await? {
        Invited::Links(links) => {
            let link = |(provider, url): &(_, String)| {
                CreateButton::new_link(url).label(members::link_label(*provider))
            };
            (members::invitation(wish, &links), links.iter().map(link).collect())
        }
        Invited::TooMany { next_free } => (members::too_many_links(next_free), Vec::new()),
    })
}

pub async fn use_linked(call: &Call, id: LodestoneId) -> Outcome {
    let server = call.server().await?.id;
    // Shown first, because the sync may finish and edit this message a moment after the commit.
    call.show(members::WORKING.into()).await;
    let reply = call.services.cipher.seal(call.token.expose_secret());
    match sharing::choose(&call.services.db, (server, call.user), id, Choice::Show, Some(reply))
        .await?
    {
        true => Ok(Reply::left_to_job()),
        false => Ok(members::NOT_LINKED.into()),
    }
}
