//! What a button does. All of it is in the button's id, so buttons outlive the process.
//!
//! The buttons of panels and logs are stored data: their JSON must never change. Any other that is no longer
//! understood says to run the command again.

use serde::{Deserialize, Serialize};
use serenity::all::Permissions;

use crate::{
    domain::{
        CompanyId, LodestoneId, RequestedCharacters, RoleId, UserId, admission::AdmissionButton,
        company::Fix, import_file::Part, log_line::BlockButton, messages::SignInButton,
        plan::withholding::WithheldButton,
    },
    store::servers::{
        history::{Cursor, Scope},
        roster::{Filter, Kind},
    },
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    /// The panel's button.
    Verify,
    AddCharacter,
    AllWays(RequestedCharacters),
    /// Name and world.
    VerifyNamed(String, String),
    /// Opens the form that asks for a character, and is that form's id too.
    CodeForm,
    CodeForId(LodestoneId),
    /// Name and world.
    CodeFor(String, String),
    CheckCode(LodestoneId),
    /// Starts an import that is a draft, and shows one that is not.
    Import(i64),
    /// The menu that picks a draft's column for this.
    ImportColumn(i64, Part),
    StopImport(i64),
    DownloadView(RosterView),
    Use(LodestoneId),
    Show(LodestoneId),
    Hide(LodestoneId),
    MakeMain(LodestoneId),
    Unlink(LodestoneId),
    /// The menu of a member's characters under their card.
    ChooseCard,
    /// `None` closes it.
    OpenCard(Option<LodestoneId>),
    /// A menu of optional roles, with a digest of those that it offers.
    MyRoles(String),
    Erase,
    Cancel,
    /// The id of a stored proposal.
    Confirm(i64),
    /// The id of the proposal that a run of `/setup` builds. Its menus and its form have such an id too.
    Setup(i64, SetupStep),
    /// Takes the roles of the private characters that this company's list lacks.
    EndUnconfirmed(CompanyId),
    Sync,
    Block(LodestoneId),
    Unblock(LodestoneId),
    Page(List, usize),
    History(Scope, Cursor),
    DownloadHistory(Scope),
    /// Turns the history on, if it is off.
    OfferedHistory,
    /// Has bans block characters.
    OfferedBans,
    AskToReleaseAll,
    /// Gives back every role that staff have withheld.
    ReleaseAll,
    /// Does again what failed.
    Again(Box<Self>, Given),
    /// A stand-in for a long id, which is kept no longer.
    Expired(u64),
    /// The log posts these too, so they make their own ids.
    #[serde(untagged)]
    Fix(Fix),
    #[serde(untagged)]
    Withheld(WithheldButton),
    #[serde(untagged)]
    BlockAnyway(BlockButton),
    #[serde(untagged)]
    SignIn(SignInButton),
    #[serde(untagged)]
    Admission(AdmissionButton),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum List {
    Characters,
    /// Those of one role, or all.
    Rules(Option<RoleId>),
    Preview,
    Explain(UserId),
    Status,
    Whois(UserId),
    Blocks,
    View(RosterView),
    /// Among the thousand members after this one.
    Unverified(Option<CompanyId>, UserId),
    /// The id of a stored proposal.
    Proposal(i64),
}

/// The options of `/roster`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RosterView(pub Option<CompanyId>, pub Option<Show>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, poise::ChoiceParameter)]
#[serde(rename_all = "snake_case")]
pub enum Show {
    Verified,
    Unverified,
    Vouched,
    Blocked,
    Unclaimed,
}

impl RosterView {
    /// Which of the linked characters it has, if it is of those. A company alone adds its gaps.
    pub fn filter(self) -> Filter {
        let kind = match self.1 {
            Some(Show::Vouched) => Kind::Vouched,
            Some(Show::Blocked) => Kind::Blocked,
            _ => Kind::All,
        };
        Filter { kind, company: self.0 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SetupStep {
    AskKind,
    AskDatacenter,
    /// In this datacenter.
    AskWorld(String),
    /// Opens the form that asks for it.
    ForCompany,
    ForEveryone,
    ForRaiders,
    ForDatacenter(String),
    ForWorld(String),
    VerifiedRole,
    HomeRole,
    LogChannel,
    PanelChannel,
    NoPanel,
    /// Whether the home role is to open the server.
    HomeOpens(bool),
    Preview,
}

/// What `/roles create` makes a role for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, poise::ChoiceParameter)]
pub enum RoleFamily {
    Regions,
    Datacenters,
    Worlds,
    Ranks,
    Ultimates,
    #[name = "savage-tiers"]
    SavageTiers,
    #[name = "ultimate-counts"]
    UltimateCounts,
}

/// What came with an action, from its menu or its form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Given(pub Vec<String>);

impl Given {
    pub fn text(&self) -> Option<&str> {
        self.0.first().map(String::as_str)
    }

    pub fn id<Id: From<i64>>(&self) -> Option<Id> {
        Some(self.text()?.parse::<u64>().ok()?.cast_signed().into())
    }
}

impl List {
    /// A line about a character takes two or three on a phone.
    pub fn lines_per_page(&self) -> usize {
        match self {
            Self::Blocks | Self::Whois(_) => 10,
            _ => 24,
        }
    }
}

impl Action {
    pub fn id(&self) -> String {
        serde_json::json!(self).to_string()
    }

    pub fn from_id(id: &str) -> Option<Self> {
        serde_json::from_str(id).ok()
    }

    /// What the presser needs. It is checked at the press, since the presser may have been demoted since the command.
    pub fn permission(&self) -> Permissions {
        match self {
            Self::Again(action, _) => action.permission(),
            Self::Verify
            | Self::Expired(_)
            | Self::Admission(_)
            | Self::AddCharacter
            | Self::AllWays(_)
            | Self::SignIn(_)
            | Self::VerifyNamed(..)
            | Self::CodeForm
            | Self::CodeForId(_)
            | Self::CodeFor(..)
            | Self::CheckCode(_)
            | Self::Use(_)
            | Self::Show(_)
            | Self::Hide(_)
            | Self::MakeMain(_)
            | Self::Unlink(_)
            | Self::ChooseCard
            | Self::OpenCard(_)
            | Self::MyRoles(_)
            | Self::Erase
            | Self::Cancel
            | Self::Page(List::Characters, _) => Permissions::empty(),
            // That depends on the proposal, and is checked with it.
            Self::Confirm(_) | Self::Page(List::Proposal(_), _) => Permissions::empty(),
            Self::Sync
            | Self::EndUnconfirmed(_)
            | Self::Fix(_)
            | Self::Withheld(WithheldButton::Release(..))
            | Self::AskToReleaseAll
            | Self::ReleaseAll
            | Self::Import(_)
            | Self::ImportColumn(..)
            | Self::StopImport(_)
            | Self::Page(List::Rules(_) | List::Preview | List::Explain(_), _) => {
                Permissions::MANAGE_ROLES
            }
            Self::OfferedBans => Permissions::MANAGE_GUILD | Permissions::MODERATE_MEMBERS,
            Self::OfferedHistory | Self::Page(List::Status, _) => Permissions::MANAGE_GUILD,
            Self::Withheld(WithheldButton::MakeExempt(_)) | Self::Setup(..) => {
                Permissions::MANAGE_GUILD | Permissions::MANAGE_ROLES
            }
            Self::History(..)
            | Self::DownloadHistory(_)
            | Self::Block(_)
            | Self::BlockAnyway(_)
            | Self::Unblock(_)
            | Self::DownloadView(_)
            | Self::Page(List::Whois(_) | List::Blocks | List::View(_) | List::Unverified(..), _) => {
                Permissions::MODERATE_MEMBERS
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn posted_buttons_keep_their_meaning() {
        let id = LodestoneId(7);
        for (posted, action) in [
            (r#""verify""#, Action::Verify),
            (crate::roles::panels::VERIFY_BUTTON, Action::Verify),
            (r#""add_character""#, Action::AddCharacter),
            (r#"{"use":7}"#, Action::Use(id)),
            (r#"{"show":7}"#, Action::Show(id)),
            (r#"{"hide":7}"#, Action::Hide(id)),
            (r#"{"make_main":7}"#, Action::MakeMain(id)),
            (r#"{"unlink":7}"#, Action::Unlink(id)),
            (r#""erase""#, Action::Erase),
            (r#""cancel""#, Action::Cancel),
            (
                r#"{"verify_named":["Sample Alt","Omega"]}"#,
                Action::VerifyNamed("Sample Alt".into(), "Omega".into()),
            ),
            (r#"{"block":7}"#, Action::Block(id)),
            (r#"{"block_anyway":7}"#, Action::BlockAnyway(BlockButton { block_anyway: id })),
            (r#"{"unblock":7}"#, Action::Unblock(id)),
            (r#"{"remove_company_rules":3}"#, Action::Fix(Fix::RemoveCompanyRules(3))),
            (r#"{"rename_rank":3}"#, Action::Fix(Fix::RenameRank(3))),
            (r#"{"take_kept_roles":3}"#, Action::Fix(Fix::TakeKeptRoles(3))),
            (
                r#"{"release":[5,9]}"#,
                Action::Withheld(WithheldButton::Release(UserId(5), RoleId(9))),
            ),
            (r#"{"make_exempt":9}"#, Action::Withheld(WithheldButton::MakeExempt(RoleId(9)))),
            (
                r#"{"allow_server":5}"#,
                Action::Admission(AdmissionButton::AllowServer(crate::domain::ServerId(5))),
            ),
            (
                r#"{"leave_server":5}"#,
                Action::Admission(AdmissionButton::LeaveServer(crate::domain::ServerId(5))),
            ),
            (
                r#"{"sign_in":["xivauth",7]}"#,
                Action::SignIn(SignInButton {
                    sign_in: (crate::domain::ProviderId::Xivauth, Some(id)),
                }),
            ),
            (r#""code_form""#, Action::CodeForm),
            (r#"{"check_code":7}"#, Action::CheckCode(id)),
            (r#"{"import":3}"#, Action::Import(3)),
            (r#""sync""#, Action::Sync),
            (r#"{"page":[{"whois":5},1]}"#, Action::Page(List::Whois(UserId(5)), 1)),
        ] {
            assert_eq!(action.id(), posted);
            assert_eq!(Action::from_id(posted), Some(action));
        }
    }
}
