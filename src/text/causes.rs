//! Why a rule is not met or has no answer, and who can mend that. They name no character, since the
//! audit log has them too.

use super::{say, sentences};
use crate::domain::{Doubt, Language, NotMetReason};

#[derive(Clone, Copy)]
pub enum Audience {
    /// The one whom it is about.
    Member,
    Staff,
}

#[derive(Default)]
pub struct Cause {
    /// Without its full stop.
    pub what: String,
    remedy: Option<String>,
    /// Both, for the member, where those would speak of them.
    own: Option<String>,
}

impl Cause {
    pub fn with_remedy(self, language: Language, audience: Audience) -> String {
        match (audience, self.own) {
            (Audience::Member, Some(own)) => own,
            _ => sentences(
                [say!(language, "sentence", text = self.what)].into_iter().chain(self.remedy),
            ),
        }
    }
}

macro_rules! cause {
    ($language:expr, $id:literal) => {
        Cause {
            what: say!($language, $id),
            remedy: Some(say!($language, $id, "remedy")),
            own: None,
        }
    };
    ($language:expr, $id:literal, own) => {
        Cause { own: Some(say!($language, $id, "own")), ..cause!($language, $id) }
    };
}

pub fn not_met(language: Language, reason: NotMetReason) -> Cause {
    match reason {
        NotMetReason::NoRule => Cause { what: say!(language, "cause-no-rule"), ..Cause::default() },
        NotMetReason::NoCharacter => cause!(language, "cause-no-character"),
        NotMetReason::NoneCounts => cause!(language, "cause-none-counts"),
        NotMetReason::Verified => {
            Cause { what: say!(language, "cause-verified"), ..Cause::default() }
        }
        NotMetReason::Elsewhere => cause!(language, "cause-elsewhere"),
        NotMetReason::NotInCompany => cause!(language, "cause-not-in-company"),
        NotMetReason::OtherRank => cause!(language, "cause-other-rank"),
        NotMetReason::LevelTooLow => cause!(language, "cause-level-too-low"),
        NotMetReason::NotCleared => cause!(language, "cause-not-cleared"),
        NotMetReason::NotSeen => cause!(language, "cause-not-seen"),
        NotMetReason::Superseded => cause!(language, "cause-superseded"),
        NotMetReason::Excluded => cause!(language, "cause-excluded"),
        NotMetReason::Blocked => cause!(language, "cause-blocked", own),
        NotMetReason::MemberBlocked => cause!(language, "cause-member-blocked", own),
        NotMetReason::Declined => cause!(language, "cause-declined", own),
        NotMetReason::NotTaken => cause!(language, "cause-not-taken", own),
        NotMetReason::NotMain => cause!(language, "cause-not-main", own),
        NotMetReason::OnlyVouched => cause!(language, "cause-only-vouched", own),
    }
}

pub fn doubt(language: Language, doubt: Doubt) -> Cause {
    match doubt {
        Doubt::UnknownRegion => cause!(language, "cause-unknown-region"),
        Doubt::UnknownJob => cause!(language, "cause-unknown-job"),
        Doubt::ClearsClosedAgain => cause!(language, "cause-clears-closed-again", own),
        Doubt::ClearsNotRead => cause!(language, "cause-clears-not-read", own),
        Doubt::ClearsUnreadable => cause!(language, "cause-clears-unreadable", own),
        Doubt::ClearsPrivate => cause!(language, "cause-clears-private", own),
        Doubt::NotRead => cause!(language, "cause-not-read", own),
        Doubt::NotListedYet => cause!(language, "cause-not-listed-yet"),
        Doubt::MayHaveLeft => cause!(language, "cause-may-have-left"),
        Doubt::ProfileDisagrees => cause!(language, "cause-profile-disagrees"),
        Doubt::LodestoneDown => cause!(language, "cause-lodestone-down"),
        Doubt::NotOnLodestone => cause!(language, "cause-not-on-lodestone"),
        Doubt::ProfilePrivate => cause!(language, "cause-profile-private", own),
        Doubt::PrivateAndOffList => cause!(language, "cause-private-and-off-list", own),
        Doubt::UnlessWithoutRule => cause!(language, "cause-unless-without-rule"),
        Doubt::AlertWaits => cause!(language, "cause-alert-waits"),
    }
}
