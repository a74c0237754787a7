//! Replies to members.

use std::{cmp::Reverse, mem::discriminant};

use chrono::{DateTime, Utc};

use super::typed::label_among;
use crate::{
    domain::{Character, ProviderId, RequestedCharacters, plan::MemberState},
    proofs::oauth::sign_in::MAX_PENDING,
    provider::{CopyUpdates, Provider},
    store::{
        grants::Status,
        links::{Link, UpdateAnswer},
    },
    text::{character, characters, clip, count, escape, relative, some},
};

pub const ONE_OR_ALL: &str =
    "Use `character:` for one character or `all:True` for all of them, not both.";
pub const WORKING: &str = "One moment: I'm sorting out your roles.";
pub const NO_CHARACTERS: &str = "You have no linked character. `/verify` links one.";
pub const NOT_LINKED: &str =
    "That character isn't linked to you. `/characters` lists those that are.";
pub const EXPORTED: &str = "Here is everything I store about you, except your encrypted tokens.";
pub const ASK_TO_ERASE: &str = "**Delete everything?** I'll take back your roles and nickname in \
    every server, and delete your characters, your tokens and all else I store about you. A \
    server's block on a character stays, without your Discord ID.";
pub const ERASED: &str = "Your characters and tokens are deleted. Your roles are coming off now, and \
    my last record of you goes with them.";

pub fn use_label(character: &Character, all: &[Character]) -> String {
    format!("Use {}", label_among(character, all))
}

pub fn unlink_label(character: &Character, all: &[Character]) -> String {
    format!("Unlink {}", label_among(character, all))
}

pub fn link_label(provider: ProviderId) -> String {
    format!("Verify with {provider}")
}

pub fn invitation(requested: &RequestedCharacters, links: &[(ProviderId, String)]) -> String {
    let providers: Vec<_> = links.iter().map(|(provider, _)| provider.to_string()).collect();
    let what = match requested {
        RequestedCharacters::Any => "a character is".to_owned(),
        RequestedCharacters::All => "your characters are".to_owned(),
        RequestedCharacters::One(query) => {
            format!("**{}** is", escape(&query.to_string()))
        }
    };
    format!(
        "Sign in at {} to prove that {what} yours.\n-# The link works for 15 minutes and is for you \
         alone. Don't pass it on.",
        providers.join(" or "),
    )
}

pub fn too_many_links(next_free: DateTime<Utc>) -> String {
    format!(
        "You have {MAX_PENDING} unused links already. Use one of those, or try again {}.",
        relative(next_free),
    )
}

pub fn verify(shown: &[Character], offers: usize, invitation: &str) -> String {
    let mut lines = Vec::new();
    if !shown.is_empty() {
        lines.push(format!("You're verified here as {}.", characters(shown)));
    }
    if offers > 0 {
        lines.push(format!(
            "You have {} linked that this server can't see. Press a name to use it here, with no \
             sign-in.\n",
            count(offers, "character"),
        ));
    }
    lines.push(invitation.to_owned());
    lines.join("\n")
}

pub fn characters_heading(linked: usize) -> String {
    format!("You have {}. This server sees only those you show here.", count(linked, "character"))
}

fn check(grant: &Status) -> String {
    let (provider, confirmed) = (grant.provider, relative(grant.confirmed_at));
    match grant {
        Status { failing: false, .. } => format!("Confirmed by {provider} {confirmed}"),
        Status { in_doubt: true, suspect: true, .. } => {
            format!("Last confirmed by {provider} {confirmed}. Please `/verify` again")
        }
        Status { .. } => format!("Last confirmed by {provider} {confirmed}; I'm still asking"),
    }
}

pub fn character_card<'a>(
    character: &Character,
    here: &MemberState,
    proofs: impl Iterator<Item = &'a Status>,
) -> String {
    let place = match here.characters.iter().position(|shown| shown.id == character.id) {
        Some(0) => "⭐ Your main here",
        Some(_) => "Shown here",
        None if here.shows(character.id) => "⛔ Blocked here",
        None => "Hidden here",
    };
    let [name, world, datacenter] = [&character.name, &character.world, &character.datacenter]
        .map(|text| escape(&clip(text, 60)));
    let checks: Vec<_> = proofs.map(check).collect();
    format!("**{name}**\n{world} · {datacenter}\n{place}\n{}", checks.join("\n"))
}

pub fn cooling_down(until: DateTime<Utc>) -> String {
    format!("I've only just checked. You can run `/refresh` again {}.", relative(until))
}

pub fn refreshed(
    before: &[Character],
    after: &[Character],
    links: &[Link],
    grants: &[Status],
    providers: &[Provider],
) -> String {
    let proved_by = |character: &Character, test: &dyn Fn(&Status) -> bool| {
        let mut own = links.iter().filter(|link| link.character.id == character.id);
        own.any(|link| grants.iter().any(|grant| grant.id == link.grant && test(grant)))
    };
    let [mut confirmed, mut disputed, mut doubtful, mut unknown]: [Vec<&Character>; 4] =
        Default::default();
    for character in after {
        if proved_by(character, &|grant| grant.confirms(character.id)) {
            confirmed.push(character);
        } else if proved_by(character, &|grant| grant.suspect && grant.in_doubt) {
            doubtful.push(character);
        } else if proved_by(character, &|grant| grant.suspect) {
            disputed.push(character);
        } else {
            unknown.push(character);
        }
    }
    let ended = before.iter().filter(|old| after.iter().all(|new| new.id != old.id)).collect();
    let groups = [
        (ended, "🚫 Withdrawn at the provider", "The roles go too. `/verify` links it again."),
        (disputed, "⏳ Reported as withdrawn", "Your roles stay while I make sure of that."),
        (doubtful, "⚠️ Can't be checked", "Your roles stay for now. Please run `/verify` again."),
        (
            unknown,
            "⏳ No answer from the provider",
            "Your roles stay as they are, and I'll keep asking.",
        ),
    ];
    let line = |(group, title, next): (Vec<&Character>, &str, &str)| {
        (!group.is_empty()).then(|| format!("{title}: {}. {next}", characters(group)))
    };
    let others = groups.into_iter().filter_map(line);
    others.chain(still_yours(&confirmed, links, providers)).collect::<Vec<_>>().join("\n")
}

/// The lines about confirmed characters. A provider confirms whose they are; their names and worlds
/// are only as new as its copy.
fn still_yours(confirmed: &[&Character], links: &[Link], providers: &[Provider]) -> Vec<String> {
    const SHOWN: usize = 5;
    if confirmed.is_empty() {
        return Vec::new();
    }
    let names = some(confirmed.iter().map(|c| format!("**{}**", escape(&c.name))), SHOWN);
    let mut lines = vec![format!("✅ Still yours: {names}. Roles follow wherever you show it.")];
    let mut advice = Vec::new();
    let latest_copy = |c: &&Character| links.iter().find(|link| link.character.id == c.id);
    for link in confirmed.iter().take(SHOWN).filter_map(latest_copy) {
        let age = match link.copied_at {
            Some(date) => format!("was updated {}", relative(date)),
            None => "has no date".to_owned(),
        };
        let says = character(&link.character);
        lines.push(format!("The copy at {} says {says}, and {age}.", link.provider));
        let provider = providers.iter().find(|provider| provider.id() == link.provider);
        advice.extend(provider.map(|provider| (provider, NextUpdate::of(link, provider))));
    }
    // Of several copies that are too new to update, the one that comes free last is named.
    advice.sort_by_key(|(provider, next)| (provider.id(), Reverse(*next)));
    advice.dedup_by_key(|(provider, next)| (provider.id(), discriminant(next)));
    lines.extend(advice.into_iter().map(|(provider, next)| next.advice(provider)));
    lines
}

/// What a provider's copy waits for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum NextUpdate {
    OnlyMemberCan,
    BotCouldNot,
    Queued,
    NotBefore(DateTime<Utc>),
}

impl NextUpdate {
    fn of(link: &Link, provider: &Provider) -> Self {
        let CopyUpdates::OnRequest { min_age } = provider.copy_updates() else {
            return Self::OnlyMemberCan;
        };
        let request = link.update_request_about(link.copied_at);
        let answered = |answer| request.filter(|request| request.answer == answer).map(|r| r.at);
        if answered(UpdateAnswer::Queued).is_some() {
            return Self::Queued;
        }
        let updated = [link.copied_at, answered(UpdateAnswer::Fresh)].into_iter().flatten();
        let free_at = updated.map(|date| date + min_age).find(|at| *at > Utc::now());
        free_at.map_or(Self::BotCouldNot, Self::NotBefore)
    }

    fn advice(self, provider: &Provider) -> String {
        let name = provider.id();
        let on_site = format!(
            "Refresh the character [on its site](<{}>), then run `/refresh` again.",
            provider.site(),
        );
        let advice = match self {
            Self::OnlyMemberCan => format!("Only you can update the copy at {name}. {on_site}"),
            Self::BotCouldNot => format!("I couldn't get {name} to update its copy. {on_site}"),
            Self::Queued => format!(
                "I've asked {name} to update its copy, and have seen no change yet. Run `/refresh` \
                 again in a few minutes."
            ),
            Self::NotBefore(time) => format!(
                "{name} updates a copy once a day at most. I'll ask it again by myself, or you can \
                 run `/refresh` {}.",
                relative(time),
            ),
        };
        format!("-# Transferred or renamed since? {advice}")
    }
}

pub fn which_to_unlink(more: bool) -> String {
    let rest = if more { " For one that isn't here, use `/unlink character:`." } else { "" };
    format!(
        "Which character? Its roles go in **every** server. To hide it in this one only, use \
         `/characters`.{rest}"
    )
}

pub fn unlinked(gone: &Character) -> String {
    format!(
        "Unlinked {}. Its roles go in every server, and I've deleted its data.",
        character(gone)
    )
}

pub fn help(public_url: &str) -> String {
    format!(
        "**I give you roles for your Final Fantasy XIV character.** You prove it's yours once. \
         After a transfer, the roles follow once the site you verified with has updated its copy: \
         `/refresh` says if it needs you for that. A server sees only the characters you show in it.\n\n\
         **Everyone**\n\
         `/verify` links a character, or uses one you've linked before\n\
         `/characters` picks your main, and shows or hides each character here\n\
         `/refresh` checks again now · `/unlink` removes a character\n\
         `/privacy` exports or deletes your data ([what is stored](<{public_url}/privacy>))\n\n\
         **Moderators**\n\
         `/whois` looks up a member or a character · `/block` keeps a character out\n\n\
         **Admins**\n\
         Start with `/roles create`, then `/panel`\n\
         `/roles` maps roles · `/settings` has nicknames and the log · `/status` finds problems"
    )
}
