//! What a member is told without having asked.

use std::time::Duration;

use super::{character, characters, count};
use crate::domain::{Character, ProviderId};

fn roughly(time: Duration) -> String {
    match time.as_secs() {
        seconds @ 172_800.. => count((seconds + 43_200) / 86_400, "day"),
        seconds @ 7200.. => count(seconds / 3600, "hour"),
        seconds => count(seconds.div_ceil(60).max(1), "minute"),
    }
}

pub fn will_lapse(provider: ProviderId, all: &[Character], left: Duration) -> String {
    format!(
        "I can't confirm {} with {provider} at the moment. Please run `/verify` again. If nothing \
         changes, that link and its roles lapse in about {}.",
        characters(all),
        roughly(left),
    )
}

pub fn lapsed(provider: ProviderId, all: &[Character]) -> String {
    format!(
        "{provider} has not confirmed {} for too long, so that link has lapsed, and the roles it \
         earned with it. Run `/verify` to get them back.",
        characters(all),
    )
}

pub fn cannot_be_checked(provider: ProviderId, all: &[Character]) -> String {
    format!(
        "I can't confirm {} with {provider} any more. Please run `/verify` again. Your roles stay \
         for now, but if nothing changes, that link will lapse.",
        characters(all),
    )
}

pub fn revoked(provider: ProviderId, all: &[Character]) -> String {
    ended(&format!("{provider} says that my access to {} was withdrawn", characters(all)))
}

pub fn no_longer_listed(provider: ProviderId, all: &[Character]) -> String {
    ended(&format!("{provider} no longer shows me {} as yours", characters(all)))
}

pub fn token_refused(provider: ProviderId, all: &[Character]) -> String {
    ended(&format!("{provider} no longer accepts the sign-in that proved {}", characters(all)))
}

fn ended(why: &str) -> String {
    format!(
        "{why}, so that link has ended, and the roles it earned with it. To get them back, run \
         `/verify` in the server."
    )
}

pub fn moved(lost: &Character, provider: ProviderId) -> String {
    format!(
        "Another Discord account has proved {} through {provider}. A character has one holder, so \
         it earns you no roles now. If it is yours, secure your account there and run `/verify`.",
        character(lost),
    )
}

pub fn outranked(lost: &Character, ours: ProviderId, theirs: ProviderId) -> String {
    format!(
        "Another Discord account has proved {} through {theirs}, with a later verification than \
         yours at {ours}. The later one counts, so it earns you no roles now. If it is yours, \
         verify it afresh at {ours} and run `/verify`.",
        character(lost),
    )
}

pub fn retired(provider: ProviderId, all: &[Character]) -> String {
    format!(
        "This bot has stopped using {provider}, so your link to {} through it has ended. Run \
         `/verify` if you are missing a role.",
        characters(all),
    )
}
