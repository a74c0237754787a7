//! The ways to verify. The first screen has one, and the others are behind its second button.

use serenity::all::CreateButton;

use super::{proved, wording};
use crate::{
    commands::{
        action::{Action, List},
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        reply::{Reply, button},
    },
    domain::{
        Character, CharacterQuery, ProviderId, RequestedCharacters, messages::SignInButton,
        plan::MemberState,
    },
    proofs::oauth::sign_in::{self, Applicant, Invited},
    store::{servers::Server, sync::ledger},
    text::{self, Card, from_time, say, sentences, typed::label_among},
};

const MAX_OFFERS: usize = 14;

/// What a member who wants to verify has already.
struct Standing {
    server: Server,
    here: MemberState,
    /// Their proved characters that this server does not see.
    offers: Vec<Character>,
}

impl Standing {
    async fn load(
        invocation: &Invocation,
        requested: &RequestedCharacters,
    ) -> Result<Self, CommandError> {
        let server = invocation.server().await?;
        let here = ledger::member_state(
            &mut *invocation.services.db.acquire().await?,
            server.id,
            invocation.user,
        )
        .await?;
        let proved_here: Vec<_> = here
            .shown()
            .iter()
            .filter(|shown| !shown.details.vouched)
            .map(|shown| shown.id)
            .collect();
        let mut offers = proved(invocation).await?;
        offers.retain(|own| {
            !proved_here.contains(&own.id)
                && requested.named().is_none_or(|query| query.matches(own))
        });
        Ok(Self { server, here, offers })
    }

    /// The text, after what they have here and before what they agree to by showing this character or any.
    fn around(
        &self,
        invocation: &Invocation,
        text: String,
        character: Option<&Character>,
    ) -> Reply {
        let language = invocation.language;
        let shown = &self.here.characters;
        let already = (!shown.is_empty()).then(|| {
            say!(language, "verify-already", characters = text::characters(language, shown))
        });
        let text =
            wording::with_server_notes(language, &self.server, shown.first().or(character), text);
        Card::default()
            .lines(already)
            .lines(wording::blocked(language, &self.here))
            .lines([text])
            .into()
    }

    fn use_button(&self, invocation: &Invocation, character: &Character) -> CreateButton {
        let name = label_among(invocation.language, character, &self.offers);
        button(&say!(invocation.language, "button-use", name = name), &Action::Use(character.id))
    }
}

/// Offers a character that is linked already, if that is what the member has most likely come for.
pub async fn begin(invocation: &Invocation, requested: &RequestedCharacters) -> Outcome {
    let language = invocation.language;
    let standing = Standing::load(invocation, requested).await?;
    let offers_first = match requested {
        RequestedCharacters::Any => standing.here.shown().iter().all(|shown| shown.details.vouched),
        RequestedCharacters::All => false,
        RequestedCharacters::One(_) => true,
    };
    let Some(offer) = standing.offers.first().filter(|_| offers_first) else {
        return first_way(invocation, &standing, requested).await;
    };
    let another = match requested.named() {
        Some(_) => say!(language, "button-other-ways"),
        None => say!(language, "button-another-character"),
    };
    let text = say!(language, "verify-use-linked", character = text::character(offer));
    let buttons = [
        standing.use_button(invocation, offer),
        button(&another, &Action::AllWays(requested.clone())),
    ];
    Ok(standing.around(invocation, text, Some(offer)).buttons(buttons))
}

pub async fn in_browser(invocation: &Invocation, requested: &RequestedCharacters) -> Outcome {
    first_way(invocation, &Standing::load(invocation, requested).await?, requested).await
}

async fn first_way(
    invocation: &Invocation,
    standing: &Standing,
    requested: &RequestedCharacters,
) -> Outcome {
    let services = &invocation.services;
    let language = invocation.language;
    let Some(provider) = services.providers.first() else {
        return all_ways(invocation, requested).await;
    };
    let (text, link) = sign_in_at(invocation, requested, &[provider.id()]).await?;
    let (hint, second) = if services.providers.len() > 1 || !standing.offers.is_empty() {
        (
            None,
            Some(button(&say!(language, "button-other-ways"), &Action::AllWays(requested.clone()))),
        )
    } else {
        let by_code = code_button(invocation, requested);
        (by_code.is_some().then(|| say!(language, "verify-code-needs-none")), by_code)
    };
    let text = with_link_note(invocation, sentences([text].into_iter().chain(hint)));
    Ok(standing.around(invocation, text, None).buttons(link.into_iter().chain(second)))
}

/// Every linked character that could be used, every provider, and the code.
pub async fn all_ways(invocation: &Invocation, requested: &RequestedCharacters) -> Outcome {
    let language = invocation.language;
    let standing = Standing::load(invocation, requested).await?;
    let providers: Vec<_> =
        invocation.services.providers.iter().map(|provider| provider.id()).collect();
    let by_code = code_button(invocation, requested);
    let (text, links) = match (providers.is_empty(), &by_code) {
        (true, Some(_)) => (say!(language, "verify-by-code"), Vec::new()),
        (true, None) => (say!(language, "verify-no-way"), Vec::new()),
        (false, _) => {
            let (text, links) = sign_in_at(invocation, requested, &providers).await?;
            let or_code = by_code.is_some().then(|| say!(language, "verify-or-code"));
            (
                with_link_note(invocation, wording::paragraphs([text].into_iter().chain(or_code))),
                links,
            )
        }
    };
    let offers = &standing.offers;
    let offered =
        (!offers.is_empty()).then(|| say!(language, "verify-offers", count = offers.len()));
    let more = (offers.len() > MAX_OFFERS)
        .then(|| button(&say!(language, "button-more"), &Action::Page(List::Characters, 0)));
    let uses = offers.iter().take(MAX_OFFERS).map(|offer| standing.use_button(invocation, offer));
    let reply =
        standing.around(invocation, wording::paragraphs(offered.into_iter().chain([text])), None);
    Ok(reply.buttons(uses.chain(more)).buttons(links.into_iter().chain(by_code)))
}

/// The button of a DM about a link that has ended, or may. The confirm page then asks for the servers.
pub async fn from_dm(
    invocation: &Invocation,
    SignInButton { sign_in: (provider, character) }: SignInButton,
) -> Outcome {
    if invocation.services.provider(provider).is_none() {
        return Err(refusal(say!(
            invocation.language,
            "verify-provider-gone",
            provider = provider.to_string()
        )));
    }
    let requested = character
        .map_or(RequestedCharacters::All, |id| RequestedCharacters::One(CharacterQuery::Id(id)));
    let (text, link) = sign_in_at(invocation, &requested, &[provider]).await?;
    Ok(Reply::from(with_link_note(invocation, text)).buttons(link))
}

fn with_link_note(invocation: &Invocation, text: String) -> String {
    format!("{text}\n{}", say!(invocation.language, "verify-link-is-private"))
}

fn code_button(invocation: &Invocation, requested: &RequestedCharacters) -> Option<CreateButton> {
    let action = match requested.named() {
        Some(CharacterQuery::Id(id)) => Action::CodeForId(*id),
        Some(CharacterQuery::Named { name, world }) => Action::CodeFor(name.clone(), world.clone()),
        None => Action::CodeForm,
    };
    invocation
        .services
        .takes_codes()
        .then(|| button(&say!(invocation.language, "button-use-code"), &action))
}

/// A link to each of these providers, or with too many unused ones a button to try again.
async fn sign_in_at(
    invocation: &Invocation,
    requested: &RequestedCharacters,
    providers: &[ProviderId],
) -> Result<(String, Vec<CreateButton>), CommandError> {
    let language = invocation.language;
    let server = invocation.server_id().ok();
    let applicant = Applicant {
        server,
        user: invocation.user,
        user_name: &invocation.user_name,
        reply_to: invocation.reply_to(),
    };
    Ok(match sign_in::invite(&invocation.services, applicant, requested).await? {
        Invited::Links(links) => {
            let link = |(provider, url): (ProviderId, String)| {
                CreateButton::new_link(url).label(say!(
                    language,
                    "button-verify-with",
                    provider = provider.to_string()
                ))
            };
            let links = links.into_iter().filter(|(provider, _)| providers.contains(provider));
            (wording::invitation(language, requested, providers), links.map(link).collect())
        }
        Invited::TooMany { next_free } => {
            let when = from_time(language, next_free);
            let again =
                server.map(|_| button(&say!(language, "button-try-again"), &Action::AddCharacter));
            (
                say!(language, "verify-too-many-links", limit = sign_in::MAX_PENDING, when = when),
                again.into_iter().collect(),
            )
        }
    })
}
