//! What the admin is told once a setting has been stored.

use super::{history_offer, wording};
use crate::{
    commands::{
        invocation::Invocation,
        outlook::{self, Needs},
        reply::{Reply, done},
    },
    domain::plan::{BlockReach, Policy, Setting},
    text::{Card, channel, role, say, sentences},
};

/// The `policy` has the setting.
pub fn reply(invocation: &Invocation, policy: &Policy, setting: &Setting) -> Reply {
    let language = invocation.language;
    let of_all_roles = |done| outlook::of_all_roles(invocation, policy, done);
    let offering_history = |card: Card, missed: String| {
        let offer = history_offer(language, policy);
        Reply::from(card.lines(offer.is_some().then_some(missed))).buttons(offer)
    };
    match *setting {
        Setting::Nickname(_) | Setting::KeepChosenNicknames(_) => {
            let (done, promise) =
                wording::nickname_set(language, policy.settings.nickname.as_ref());
            let keeps = policy.settings.nickname.is_some() && policy.settings.keep_chosen_nicknames;
            let promise = sentences(
                [promise].into_iter().chain(keeps.then(|| say!(language, "nickname-keeps-chosen"))),
            );
            outlook::of_server(invocation, policy, Needs::Nicknames, done, promise).into()
        }
        Setting::MainOnly(true) => of_all_roles(say!(language, "count-main")).into(),
        Setting::MainOnly(false) => of_all_roles(say!(language, "count-all")).into(),
        Setting::ExemptRole(Some(id)) => done(say!(language, "exempt-on", role = role(id))),
        Setting::ExemptRole(None) => done(say!(language, "exempt-off")),
        Setting::AccessRole(Some(id)) => done(say!(language, "access-on", role = role(id))),
        Setting::AccessRole(None) => done(say!(language, "access-off")),
        Setting::LogChannel(Some(id)) => done(say!(language, "log-on", channel = channel(id))),
        Setting::LogChannel(None) => done(say!(language, "log-off")),
        Setting::Strict(true) => {
            let done = say!(language, "strict-on");
            let promise = say!(language, "strict-on-effect");
            outlook::of_server(
                invocation,
                policy,
                Needs::Roles(policy.mapped_roles()),
                done,
                promise,
            )
            .into()
        }
        Setting::Strict(false) => done(say!(language, "strict-off")),
        Setting::BlockOnBan(true) => {
            let done = say!(language, "setting-saved");
            let promise = say!(language, "bans-on");
            let card = outlook::of_server(invocation, policy, Needs::Bans, done, promise);
            offering_history(card, say!(language, "bans-without-history"))
        }
        Setting::BlockOnBan(false) => done(say!(language, "bans-off")),
        Setting::Fast(true) => done(say!(language, "fast-on")),
        Setting::Fast(false) => done(say!(language, "fast-off")),
        Setting::Language(chosen) => {
            let name = say!(policy.language(), "language-name");
            done(match chosen {
                Some(_) => say!(language, "language-chosen", name = name),
                None => say!(language, "language-followed", name = name),
            })
        }
        Setting::HistoryDays(0) => done(say!(language, "history-off")),
        Setting::HistoryDays(days) => done(say!(language, "history-on", count = days)),
        Setting::BlockReach(BlockReach::Character) => {
            of_all_roles(say!(language, "reach-character")).into()
        }
        Setting::BlockReach(BlockReach::Member) => offering_history(
            of_all_roles(say!(language, "reach-member")),
            say!(language, "reach-without-history"),
        ),
        Setting::WelcomeChannel(_) | Setting::WelcomeText(_) => {
            done(wording::welcome_set(invocation, policy))
        }
        Setting::Profiles(true) => done(say!(language, "profiles-on")),
        Setting::Profiles(false) => done(say!(language, "profiles-off")),
    }
}
