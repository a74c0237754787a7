//! Why a vouch was not made, as plain text: it goes into files too.

use super::{lodestone, say};
use crate::domain::{Language, lookup::Unfound, messages::VouchProblem};

pub fn problem(language: Language, problem: &VouchProblem) -> String {
    match problem {
        VouchProblem::OpenQuote => say!(language, "vouch-open-quote"),
        VouchProblem::NoMember => say!(language, "vouch-no-member"),
        VouchProblem::RoundedId => say!(language, "vouch-rounded-id"),
        VouchProblem::SeveralMembers => say!(language, "vouch-several-members"),
        VouchProblem::NoSuchUsername => say!(language, "vouch-no-such-username"),
        VouchProblem::UsernameNeedsIntent => say!(language, "vouch-username-needs-intent"),
        VouchProblem::NotVerified => say!(language, "vouch-not-verified"),
        VouchProblem::NoCharacter => say!(language, "vouch-no-character"),
        VouchProblem::SeveralCharacters => say!(language, "vouch-several-characters"),
        VouchProblem::NotInServer => say!(language, "vouch-not-in-server"),
        VouchProblem::Bot => say!(language, "vouch-bot"),
        VouchProblem::Unfound(Unfound::Hidden) => say!(language, "vouch-hidden"),
        VouchProblem::Unfound(Unfound::NoSuchId) => say!(language, "lookup-no-such-id"),
        VouchProblem::Unfound(Unfound::NoSuchName) => say!(language, "lookup-no-such-name"),
        VouchProblem::Unfound(Unfound::Busy) => say!(language, "lookup-busy"),
        VouchProblem::Unfound(Unfound::Trouble(trouble)) => lodestone::trouble(language, trouble),
        VouchProblem::ShownByAnother => say!(language, "vouch-shown-by-another"),
        VouchProblem::Own => say!(language, "denied-own-vouch"),
        VouchProblem::OutOfReach => say!(language, "denied-vouch"),
        VouchProblem::Stopped => say!(language, "vouch-stopped"),
    }
}
