//! Why a rule is not met or has no answer, and who can mend that. They name no character, since the
//! audit log has them too.

use super::{say, sentences};
use crate::domain::{Doubt, Language, Shortfall};

pub struct Cause {
    /// Without its full stop.
    pub what: String,
    pub remedy: Option<String>,
}

impl Cause {
    pub fn with_remedy(self, language: Language) -> String {
        sentences([say!(language, "sentence", text = self.what)].into_iter().chain(self.remedy))
    }
}

macro_rules! cause {
    ($language:expr, $id:literal) => {
        Cause { what: say!($language, $id), remedy: Some(say!($language, $id, "remedy")) }
    };
}

pub fn shortfall(language: Language, shortfall: Shortfall) -> Cause {
    match shortfall {
        Shortfall::NoRule => Cause { what: say!(language, "cause-no-rule"), remedy: None },
        Shortfall::NoCharacter => cause!(language, "cause-no-character"),
        Shortfall::Verified => Cause { what: say!(language, "cause-verified"), remedy: None },
        Shortfall::Elsewhere => cause!(language, "cause-elsewhere"),
        Shortfall::NotInCompany => cause!(language, "cause-not-in-company"),
        Shortfall::OtherRank => cause!(language, "cause-other-rank"),
        Shortfall::LevelTooLow => cause!(language, "cause-level-too-low"),
        Shortfall::NotCleared => cause!(language, "cause-not-cleared"),
        Shortfall::Superseded => cause!(language, "cause-superseded"),
        Shortfall::Excluded => cause!(language, "cause-excluded"),
        Shortfall::Blocked => cause!(language, "cause-blocked"),
        Shortfall::MemberBlocked => cause!(language, "cause-member-blocked"),
        Shortfall::Declined => cause!(language, "cause-declined"),
        Shortfall::NotMain => cause!(language, "cause-not-main"),
        Shortfall::OnlyVouched => cause!(language, "cause-only-vouched"),
    }
}

pub fn doubt(language: Language, doubt: Doubt) -> Cause {
    match doubt {
        Doubt::UnknownRegion => cause!(language, "cause-unknown-region"),
        Doubt::UnknownJob => cause!(language, "cause-unknown-job"),
        Doubt::ClearsClosedAgain => cause!(language, "cause-clears-closed-again"),
        Doubt::ClearsNotRead => cause!(language, "cause-clears-not-read"),
        Doubt::ClearsUnreadable => cause!(language, "cause-clears-unreadable"),
        Doubt::ClearsPrivate => cause!(language, "cause-clears-private"),
        Doubt::NotRead => cause!(language, "cause-not-read"),
        Doubt::NotListedYet => cause!(language, "cause-not-listed-yet"),
        Doubt::MayHaveLeft => cause!(language, "cause-may-have-left"),
        Doubt::ProfileDisagrees => cause!(language, "cause-profile-disagrees"),
        Doubt::LodestoneDown => cause!(language, "cause-lodestone-down"),
        Doubt::NotOnLodestone => cause!(language, "cause-not-on-lodestone"),
        Doubt::ProfilePrivate => cause!(language, "cause-profile-private"),
        Doubt::AlertWaits => cause!(language, "cause-alert-waits"),
    }
}
